libcdt_a_SOURCES += src / report / cell.c src / report / cell.h src / report / publish.h src /
                    report / report.c src / report / report.h src / report / scale.c src / report /
                    scale.h src / report / thin.c src / report / thin.h
