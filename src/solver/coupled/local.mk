libcdt_a_SOURCES += \
	src/solver/coupled/campaign.c src/solver/coupled/campaign.h \
	src/solver/coupled/coupled.c src/solver/coupled/coupled.h \
	src/solver/coupled/edge.c src/solver/coupled/edge.h \
	src/solver/coupled/ledger.c src/solver/coupled/ledger.h \
	src/solver/coupled/march.c src/solver/coupled/march.h \
	src/solver/coupled/pass.c src/solver/coupled/pass.h \
	src/solver/coupled/record.c src/solver/coupled/record.h \
	src/solver/coupled/refinement.c src/solver/coupled/refinement.h \
	src/solver/coupled/round.c src/solver/coupled/round.h \
	src/solver/coupled/spacing.c src/solver/coupled/spacing.h \
	src/solver/coupled/surprise.c src/solver/coupled/surprise.h \
	src/solver/coupled/wake.c src/solver/coupled/wake.h

include src/solver/coupled/flow/local.mk
include src/solver/coupled/state/local.mk
