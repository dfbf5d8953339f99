# Snakemake applies these to every run of this workflow.
rerun-incomplete: true
# The default scheduler solves an integer program for each batch of these short jobs.
scheduler: greedy
# All but `source-cache`, which would be kept in HOME, and so fail where HOME cannot be written to.
shared-fs-usage:
  - input-output
  - persistence
  - software-deployment
  - software-deployment-cache
  - sources
  - storage-local-copies
