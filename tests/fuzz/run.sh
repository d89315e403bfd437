#!/usr/bin/env bash
# Fuzzes the parsers with libFuzzer: tests/fuzz/run.sh [SECONDS [TARGET...]]
# TARGET names a tests/fuzz/fuzz_TARGET.c; by default each runs for ten minutes. It needs clang and
# a configured build/, and keeps each corpus, and any input that fails, under build/fuzz/.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/../.."

seconds=${1:-600}
targets=("${@:2}")
if [ ${#targets[@]} -eq 0 ]; then
    targets=(tests/fuzz/fuzz_*.c)
    targets=("${targets[@]##*/fuzz_}")
    targets=("${targets[@]%.c}")
fi

# The parsers compare byte by byte, so tracing comparisons and recording each allocation's stack
# would take most of the time; words.dict supplies the words instead. For an allocation's stack,
# run the fuzzer again on the input that failed.
flags=(-std=c11 -g -O2 "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all
    -fno-sanitize-coverage=trace-cmp -D_GNU_SOURCE -Isrc -Ibuild -include build/config.h)
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=16

for target in "${targets[@]}"; do
    work=build/fuzz/$target
    mkdir -p "$work/corpus"
    longest=1024
    case $target in
    case) cp examples/*.ini tests/data/*.ini "$work/corpus" ;;
    data) find tests/data -path '*/measured/*' -type f -exec cp {} "$work/corpus" \; ;;
    workbook)
        cp tests/data/workbooks/*.xlsx "$work/corpus"
        longest=8192
        ;;
    units) longest=128 ;;
    esac
    clang "${flags[@]}" -o "$work/fuzzer" "tests/fuzz/fuzz_$target.c" \
        src/{base,model,input,measured,measured/table}/*.c \
        -lcsv -lexpat -lminizip -lz -lgsl -lgslcblas -lm
    "$work/fuzzer" -max_total_time="$seconds" -max_len="$longest" -timeout=10 \
        -dict=tests/fuzz/words.dict -artifact_prefix="$work/" "$work/corpus"
done
