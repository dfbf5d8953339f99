# snakemake --profile profiles/slurm. See docs/clusters.md.
executor: slurm
jobs: 50
# The most cores that a group of jobs asks of one node.
cores: 2
latency-wait: 60
slurm-init-seconds-before-status-checks: 10

# For the rules that state none. Add slurm_account and slurm_partition here if your cluster needs them.
default-resources:
  mem_mb: 1000
  runtime: 10

# Jobs of a few seconds share an allocation, by stage. Simulations and model fits get their own.
groups:
  clean_data: prepare
  rebuild_data: prepare
  pesaran_sample: prepare
  hobijn_franses_sample: prepare
  harvey_gap: prepare
  today_sample: prepare
  pair_tests: estimate
  pesaran_dispersion: estimate
  hobijn_franses_clubs: estimate
  beyaert_unit_roots: estimate
  beyaert_memory: estimate
  beyaert_trends: estimate
  beyaert_robustness: estimate
  harvey_text: estimate
  harvey_clubs: estimate
  hualde_olmo_robustness: estimate
  today_speeds: estimate
  pesaran_tables: present
  pesaran_pair: present
  pesaran_penn_figures: present
  pesaran_maddison_figures: present
  hobijn_franses_tables: present
  hobijn_franses_merge_figures: present
  hobijn_franses_club_figures: present
  beyaert_tables: present
  beyaert_figures: present
  harvey_tables: present
  harvey_figures: present
  hualde_olmo_exhibits: present
  hualde_olmo_rate_figures: present
  hualde_olmo_output_figure: present
  today_sheets: present
  today_tables: present
  today_figures: present
  pesaran_curve_figure: present
  pesaran_review: present
  pesaran_page: present
  hobijn_franses_curve_figure: present
  hobijn_franses_review: present
  hobijn_franses_page: present
  beyaert_curve_figure: present
  beyaert_review: present
  beyaert_page: present
  harvey_curve_figure: present
  harvey_review: present
  harvey_page: present
  hualde_olmo_curve_figure: present
  hualde_olmo_review: present
  hualde_olmo_page: present
  today_review: present
  today_page: present
group-components:
  prepare: 12
  estimate: 12
  present: 3
