site_name: rfexposure
site_description: RF exposure compliance for the FCC, ISED, the EU and five more markets, computed in your browser
site_url: !ENV [SITE_URL, "http://127.0.0.1:8000/"]
copyright: >-
  MIT licence. Nothing that you type leaves your browser. Whoever signs a filing answers for it.

theme:
  name: material
  font: false
  favicon: assets/rfexposure/icon-192.png
  icon:
    logo: material/access-point
  features:
    - navigation.instant
    - navigation.sections
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle:
        icon: material/weather-night
        name: Switch to the dark theme
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle:
        icon: material/weather-sunny
        name: Switch to the light theme

extra:
  generator: false
extra_css:
  - assets/theme.css

plugins:
  - search
  - rfexposure:
      app: true

markdown_extensions:
  - md_in_html
  - toc:
      toc_depth: 2

validation:
  anchors: warn
  omitted_files: warn

nav:
  - Start: index.md
  - One transmitter:
      - Power density (OET-65): oet-65.md
      - Exposure limits: limits.md
      - Exemptions: exemptions.md
      - SAR test exclusion: sar-exclusion.md
      - Maximum antenna gain: max-gain.md
      - Coils (NFC, charging): coils.md
  - A product:
      - Evaluate a device: device.md
      - Certified module: module.md
      - Manual insert: manual-insert.md
      - Check an exhibit: check.md
      - Several antennas and radios: antennas.md
  - Stations and sites:
      - Amateur station: station.md
      - Dish antenna: dish.md
      - Fixed sites: fixed-sites.md
      - Site map: site-map.md
  - Rules:
      - Canada: canada.md
      - Europe and ICNIRP: europe.md
      - Five more markets: more-markets.md
      - Sources: sources.md
      - Glossary: glossary.md
  - Manual:
      - Names and units: names.md
      - Command line: manual/command-line.md
      - Python library: manual/library.md
      - File formats: manual/file-formats.md
      - Reading tables: manual/reading-tables.md
      - In your own manual: manual/embedding.md
      - Hosting and offline use: manual/hosting.md
      - Speed and browsers: manual/performance.md
      - Architecture: manual/architecture.md
