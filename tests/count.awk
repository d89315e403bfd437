# Sums the cases in cmocka's and pytest's logs.
/^\[       OK \]/ { passed++ }
/^\[  FAILED  \] [0-9]+ test/ { failed += $4 }
/^[0-9]+ (passed|failed|skipped|error).* in [0-9.]+s/ {
    for (i = 1; i < NF; i++) {
        if ($(i + 1) ~ /^passed/) passed += $i
        if ($(i + 1) ~ /^(failed|error)/) failed += $i
        if ($(i + 1) ~ /^skipped/) skipped += $i
    }
}
END { printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : "" }
