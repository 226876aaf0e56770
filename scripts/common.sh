# shellcheck shell=bash
# What the scripts share: installing packages and building. Neither reads standard input or writes
# to standard output, which belong to the program.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd -P)

# A relative OLTEXT_BUILD_DIR starts at the checkout. Other kinds of build add a suffix to it.
build_dir=${OLTEXT_BUILD_DIR:-build}
build_dir=${build_dir%/}
[[ $build_dir == /* ]] || build_dir=$root/$build_dir

build_packages=(gcc libc6-dev meson ninja-build pkg-config libyaml-dev libxml2-dev libpff-dev
    libbfio-dev zlib1g-dev nettle-dev)

fail() {
    echo "$0: error: $*" >&2
    exit 2
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    if ! output=$("$@" 2>&1 </dev/null); then
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$output" >&2 || true # without ninja's progress
        return 1
    fi
}

missing_packages() {
    local installed package
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) ||
        true
    for package; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || echo "$package"
    done
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=600 --yes "$@"
}

# install_packages [PACKAGE...]: these, and the ones that every build needs.
# A failure is only a warning, as the tools may have been installed in some other way.
install_packages() {
    local wanted=("${build_packages[@]}" "$@") missing
    command -v dpkg-query >/dev/null || return 0
    [[ -n $(missing_packages "${wanted[@]}") ]] || return 0
    (
        flock 9
        mapfile -t missing < <(missing_packages "${wanted[@]}")
        ((${#missing[@]})) || exit 0
        echo "Installing ${missing[*]}" >&2
        apt_get update || true # the lists that are there may still do
        apt_get install --no-install-recommends "${missing[@]}" ||
            echo "$0: warning: could not install; as root, run: apt-get install ${missing[*]}" >&2
    ) 9<"$root/scripts/common.sh"
}

# configure DIR [MESON_OPTION...]: does nothing if DIR is set up so already. No options means that
# any will do.
configure() {
    local dir=$1 stamp=$1/configured-for
    shift
    if [[ -f $dir/build.ninja && -f $stamp ]]; then
        local configured
        mapfile -t configured <"$stamp"
        if [[ ${configured[0]-} == "$root" ]]; then
            [[ $# == 0 || ${configured[1]-} == "$*" ]] && return
            quietly meson setup --reconfigure "$@" "$dir" "$root" || return
            printf '%s\n' "$root" "$*" >"$stamp"
            return
        fi
    fi
    # Meson cannot carry on from a set-up that was cut short, or whose checkout has moved.
    rm -rf "$stamp" "$dir/meson-private" "$dir/build.ninja"
    [[ ! -t 2 ]] || echo "Building in $dir" >&2
    quietly meson setup "$@" "$dir" "$root" && printf '%s\n' "$root" "$*" >"$stamp"
}

# build DIR TARGET [MESON_OPTION...]: waits for any other build in DIR.
build() {
    local dir=$1 target=$2
    shift 2
    mkdir -p "$dir" || fail "cannot create $dir; set OLTEXT_BUILD_DIR to a folder that you may write"
    # shellcheck disable=SC2094 # the folder is opened only to lock it
    (
        flock 9
        configure "$dir" "$@" && quietly ninja -C "$dir" -k 0 "$target"
    ) 9<"$dir" || fail "the build in $dir failed; see above"
}
