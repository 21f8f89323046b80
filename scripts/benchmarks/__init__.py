"""The measurements that scripts/benchmark.py reports."""
