BENCHMARKS = $(srcdir)/bench/*.py
EXTRA_DIST += bench/common.py
