#!/usr/bin/env bash
# Draws every picture of the README and the manual again.
#
#   docs/pictures.sh [NAME…]
set -euo pipefail
cd "$(dirname "$0")"
frusta=${FRUSTA:-../build/frusta}
wanted=("$@")

# picture NAME ARGS…: pictures/NAME, which is a PNG unless it has another extension.
picture() {
    local name=$1
    shift
    if ((${#wanted[@]} > 0)) && [[ " ${wanted[*]} " != *" $name "* ]]; then return; fi
    [[ $name == *.* ]] || name+=.png
    echo "$name"
    "$frusta" render "$@" -o "pictures/$name"
}

mkdir -p pictures

picture window --view window --size 1600x900
picture vanishing-points --preset three-point --vanishing-points --size 960x540
picture side --view side --size 960x540
picture shadow --shadow -5,7,4,1 --eye 7,7,13 --far 30 --size 960x540
picture pipeline --view pipeline --stage 6.45 --size 960x540
picture both-ways --both-ways --size 960x540
