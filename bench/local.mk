# `make bench` runs them all, one after the other; `make bench-solve` and so on run one.
BENCHMARKS = solve scaling reports wizard fit coverage workbook random
EXTRA_DIST += bench/common.py bench/coverage.py bench/fit.py bench/peer.py bench/reports.py \
	bench/solve.py bench/wizard.py bench/workbook.py
EXTRA_PROGRAMS += bench/random_cases bench/scaling
CLEANFILES += bench/random_cases$(EXEEXT) bench/scaling$(EXEEXT)

bench:
	@for name in $(BENCHMARKS); do \
	    echo "== $$name"; $(MAKE) $(AM_MAKEFLAGS) --silent bench-$$name || exit; \
	done

bench-solve bench-reports bench-wizard bench-fit bench-coverage bench-workbook: all
	@name=$@; CDTREPORT='$(abs_builddir)/cdtreport' $(PYTHON) -B $(srcdir)/bench/$${name#bench-}.py

bench-scaling: bench/scaling$(EXEEXT)
	@bench/scaling

bench-random: bench/random_cases$(EXEEXT)
	@bench/random_cases
	@bench/random_cases 400 1000 1e-5

.PHONY: bench bench-solve bench-reports bench-wizard bench-fit bench-coverage bench-workbook bench-scaling bench-random
