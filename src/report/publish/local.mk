libcdt_a_SOURCES += \
	src/report/publish/data_files.c src/report/publish/data_files.h \
	src/report/publish/destination.c src/report/publish/destination.h \
	src/report/publish/manifest.c src/report/publish/manifest.h \
	src/report/publish/options.h \
	src/report/publish/owner.c src/report/publish/owner.h \
	src/report/publish/publish.c src/report/publish/publish.h \
	src/report/publish/replace.c src/report/publish/replace.h \
	src/report/publish/stage.c src/report/publish/stage.h \
	src/report/publish/tree.c src/report/publish/tree.h

END_TO_END_TESTS += tests/e2e/test_shared_disk.py
EXTRA_DIST += tests/e2e/cluster_node.c
