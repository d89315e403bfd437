# `make bench` runs them all, one after the other; `make bench-solve` and so on run one.
BENCHMARKS = solve scaling reports wizard fit coverage workbook random \
	coupled coupled-scaling coupled-tables coupled-random coupled-uneven
EXTRA_DIST += bench/common.py bench/fit.py bench/peer.py bench/reports.py bench/solve.py \
	bench/wizard.py bench/workbook.py bench/coverage.py bench/coupled.py \
	bench/coupled_peer.py bench/coupled_trials.h bench/stopwatch.h
EXTRA_PROGRAMS += bench/random_cases bench/scaling bench/coupled_random bench/coupled_scaling \
	bench/coupled_tables bench/coupled_uneven
CLEANFILES += bench/random_cases$(EXEEXT) bench/scaling$(EXEEXT) bench/coupled_random$(EXEEXT) \
	bench/coupled_scaling$(EXEEXT) bench/coupled_tables$(EXEEXT) bench/coupled_uneven$(EXEEXT)
# They share the tests' reader of the reference tables.
bench_coupled_scaling_LDADD = $(UNIT_TEST_LIBS)
bench_coupled_tables_LDADD = $(UNIT_TEST_LIBS)

bench:
	@for name in $(BENCHMARKS); do \
	    echo "== $$name"; $(MAKE) $(AM_MAKEFLAGS) --silent bench-$$name || exit; \
	done

bench-solve bench-reports bench-wizard bench-fit bench-coverage bench-workbook bench-coupled: all
	@name=$@; CDTREPORT='$(abs_builddir)/cdtreport' $(PYTHON) -B $(srcdir)/bench/$${name#bench-}.py $(ARGS)

bench-scaling: bench/scaling$(EXEEXT)
	@bench/scaling

bench-random: bench/random_cases$(EXEEXT)
	@bench/random_cases
	@bench/random_cases 400 1000 1e-5

bench-coupled-scaling: bench/coupled_scaling$(EXEEXT)
	@TEST_DATA='$(abs_srcdir)/tests/data' bench/coupled_scaling

bench-coupled-tables: bench/coupled_tables$(EXEEXT)
	@TEST_DATA='$(abs_srcdir)/tests/data' bench/coupled_tables $(ARGS)

bench-coupled-random: bench/coupled_random$(EXEEXT)
	@bench/coupled_random $(ARGS)

bench-coupled-uneven: bench/coupled_uneven$(EXEEXT)
	@bench/coupled_uneven $(ARGS)

.PHONY: bench-coupled bench-coupled-scaling bench-coupled-tables bench-coupled-random
.PHONY: bench-coupled-uneven
.PHONY: bench bench-solve bench-reports bench-wizard bench-fit bench-coverage bench-workbook bench-scaling bench-random
