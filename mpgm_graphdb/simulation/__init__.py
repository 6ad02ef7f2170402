"""The paper's sampling model, in which each network keeps a part of one ancestor."""
