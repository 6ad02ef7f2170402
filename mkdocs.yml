site_name: mpgm-graphdb
use_directory_urls: false # So that the site opens from a folder, with no server.
exclude_docs: "*.py*"
hooks: [docs/reference.py]
theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 2
            inherited_members: true
            show_bases: false
            show_if_no_docstring: true
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            separate_signature: true
            show_signature_annotations: true
            show_labels: false
            members_order: source
            filters: ["!^_", "!^(args|add_note|with_traceback)$"]
markdown_extensions:
  - pymdownx.superfences
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
validation:
  anchors: warn
  omitted_files: warn
nav:
  - Start here: index.md
  - Tasks:
      - tasks/genes.md
      - tasks/screen.md
      - tasks/conserved.md
      - tasks/complex.md
      - tasks/function.md
      - tasks/proteome.md
      - tasks/history.md
      - tasks/network.md
      - tasks/graph.md
  - Explanations: [counterparts.md, history.md, networks.md, method.md, refinement.md, paper.md, performance.md]
  - Reference:
      - commands.md
      - all-commands.md
      - inputs.md
      - report.md
      - measures.md
      - graph.md
      - database.md
      - python.md
      - all-python.md
      - spark.md
      - glossary.md
      - troubleshooting.md
