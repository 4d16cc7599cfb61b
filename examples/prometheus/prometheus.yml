# Scrapes one gateway on this machine, and loads the alert rules. docs/alerts.md says how to reach others.
global: {scrape_interval: 15s, evaluation_interval: 15s}
rule_files: [sisedge.rules.yml]
scrape_configs:
  - job_name: sisedge
    static_configs:
      - targets: ["127.0.0.1:8080"]
