global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: foreshock
    static_configs:
      - targets: ["foreshock-1:8080", "foreshock-2:8080"]
