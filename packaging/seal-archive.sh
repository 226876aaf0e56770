#!/bin/sh
# Usage: seal-archive.sh INPUT OUTPUT OBJCOPY AR COMPILER...
# Makes a static library whose only global symbols are the public ones. Hidden symbols still clash
# with a user's own in a static link, so the objects are joined into one, where they can be local.
set -eu

input=$1 output=$2 objcopy=$3 ar=$4
shift 4
object=${output%.a}.o

"$@" -r -nostdlib -o "$object" -Wl,--force-group-allocation \
    -Wl,--whole-archive "$input" -Wl,--no-whole-archive
"$objcopy" --localize-hidden "$object"
rm -f "$output"
"$ar" rcsD "$output" "$object"
rm "$object"
