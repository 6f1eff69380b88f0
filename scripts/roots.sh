# Bare Debian systems in folders, made by debootstrap from this machine's own mirror. For other scripts to source.
((EUID == 0)) || { echo "Making and entering a root needs root: sudo $0 $*" >&2; exit 1; }
scripts/setup --debian
roots=${INKPASS_ROOTS:-/var/cache/inkpass}

# make_root RELEASE ROOT
make_root() {
    local release=$1 root=$2 mirror certificates
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ -n $mirror ]] || { echo "apt knows no Debian mirror here; run apt-get update" >&2; exit 1; }
    rm -rf --one-file-system "$root" "$root.new"
    mkdir -p "$roots"
    debootstrap --variant=minbase "$release" "$root.new" "$mirror" >"$root.log"
    mkdir "$root.new/inkpass"
    # The root reaches the mirror, and npm, as this machine does.
    apt-config dump Acquire::http Acquire::https Acquire::Check-Date Acquire::Check-Valid-Until \
        >"$root.new/etc/apt/apt.conf.d/90host"
    cp /etc/hosts "$root.new/etc/hosts"
    if certificates=$(npm config get cafile 2>/dev/null) && [[ -f $certificates ]]; then
        cp "$certificates" "$root.new/etc/npm-ca.pem"
        echo cafile=/etc/npm-ca.pem >"$root.new/root/.npmrc"
    fi
    mv "$root.new" "$root"
}

# inside ROOT COMMAND...: runs it in that root's /inkpass.
# The mounts and the processes have namespaces of their own, so none outlives the command.
inside() {
    # shellcheck disable=SC2016
    unshare --mount --pid --fork --kill-child --mount-proc="$1/proc" sh -ec '
        mount --rbind /dev "$0/dev"
        exec chroot "$0" env -i -C /inkpass HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"' "$@"
}
