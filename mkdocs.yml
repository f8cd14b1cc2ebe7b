site_name: dynmincut
site_description: Exact minimum cuts of a weighted graph, kept while edges come and go
site_dir: target/site
strict: true
exclude_docs: "*.py"
validation:
  omitted_files: warn
  anchors: warn

theme:
  name: readthedocs
  # The site loads nothing from elsewhere; Pygments colours the code.
  highlightjs: false
extra_css: [site.css]

nav:
  - index.md
  - guide.md
  - reference.md
  - rules.md
  - failures.md
  - networks.md
  - all-pairs.md
  - networkx.md
  - streams.md
  - formats.md
  - command-line.md
  - distributed.md
  - rust.md
  - benchmarks.md
  - development.md
  - Recipes:
      - recipes/power-grid.md
      - recipes/backbone.md
      - recipes/subtours.md
      - recipes/entity-resolution.md
      - recipes/similarity-graphs.md
      - recipes/segmentation.md
      - recipes/segmentation-rounds.md
      - recipes/projects.md
      - recipes/contacts.md
      - recipes/networkx.md
  - Design:
      - Overview: design.md
      - design/updates.md
      - design/flows.md
      - design/cuts.md
      - design/failures.md
      - design/subgraphs.md
      - design/data.md
      - design/tuning.md

markdown_extensions:
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            # The stub has the docstrings of the extension, so nothing needs to be built.
            allow_inspection: false
            docstring_section_style: list
            docstring_options:
              warn_unknown_params: false
              warn_missing_types: false
            extensions: [docs/reference.py]
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
