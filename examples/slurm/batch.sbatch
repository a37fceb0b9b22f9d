#!/usr/bin/env bash
# Runs `socr batch` as a job array, one shard a task. Every node must see socr, the input and the folder of plans.
#
#     sbatch --array=0-7 --cpus-per-task=16 batch.sbatch 8 days.jsonl plans --time-limit 5
#     sbatch --array=3   --cpus-per-task=16 batch.sbatch 8 days.jsonl plans --time-limit 5    # finishes task 3
#
# The number of shards is an argument, not the array's size, so that a part of the array can run again.
#SBATCH --job-name=socr
#SBATCH --output=socr-%a.jsonl
#SBATCH --error=socr-%a.log
#SBATCH --open-mode=truncate
#SBATCH --requeue
set -eu

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=0-LAST batch.sbatch SHARDS INPUT FOLDER [options of socr batch]" >&2
  exit 2
fi

shards=$1 input=$2 plans=$3
shift 3
exec socr batch "$input" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$plans" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
