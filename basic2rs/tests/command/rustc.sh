#!/bin/sh
# Stands in for rustc in the tests of the cache, since compiling the runtime takes many seconds.
# It adds what it builds to the file `log`.
for word; do
    case $previous in --out-dir) folder=$word ;; --extern) library=${word#*=} ;; -o) program=$word ;; esac
    previous=$word
done
if [ "$previous" = -vV ]; then
    echo "rustc $VERSION"
elif [ -n "$folder" ]; then
    echo runtime >>log
    echo whole >"$folder/libbasic2rs_runtime.rlib"
    [ -z "$FAIL" ] || { echo "$FAIL" >&2; exit 1; }
elif [ "$(cat "$library")" = whole ]; then
    echo program >>log
    cat >"$program"
else
    # What is said of a damaged library must be the real compiler's words.
    exec rustc "$@"
fi
