from .formats.name_list import read_names as read_names
from .formats.tuple_files import read_tuples as read_tuples
from .tables.input_frame import Data as Data, Graph as Graph, open_input as open_input
