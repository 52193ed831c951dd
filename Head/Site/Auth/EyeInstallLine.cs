using Argus.Head.Operations.Eyes;

namespace Argus.Head.Site.Auth;

/// <summary>
/// One line that fetches the Eye from this Head, installs it and starts it. The token goes only through <c>echo</c>, which
/// shells have built in, into pipes and private files. So no process has it as an argument or in its environment.
/// </summary>
internal static class EyeInstallLine
{
    /// <summary>Where the packages are, from the Head's base address.</summary>
    public const string Route = "store/eye/";

    /// <summary>Null if there is no package.</summary>
    public static string? For(Uri head, string token, IReadOnlyList<EyePackage> packages)
    {
        var cases = packages.Select(each => $"{each.Architecture}) file={each.FileName} sum={each.Sha256};;");
        var architectures = string.Join(", ", packages.Select(each => each.Architecture));
        var script = $$"""
            read -r token; url=$0; fail() { echo "argus: $*" >&2; exit 1; }; has() { command -v "$1" >/dev/null; };
            has dpkg && has apt-get || fail "this needs Debian or Ubuntu; see ${url}docs/install";
            arch=$(dpkg --print-architecture); case $arch in {{string.Join(' ', cases)}}
            *) fail "the Head has no Eye for $arch, only for {{architectures}}";; esac;
            root=; [ "$(id -u)" = 0 ] || { root=sudo; sudo true || fail "this needs root or sudo"; };
            $root systemctl show-environment >/dev/null || fail "this needs a running systemd";
            dir=$(mktemp -d); trap "rm -rf \"\$dir\"" EXIT; deb=$dir/$file; from=${url}{{Route}}$file;
            auth="Authorization: Bearer $token";
            if has curl; then echo "$auth" | curl -gfsS --connect-timeout 20 -H @- -o "$deb" "$from";
            elif has wget; then echo "header=$auth" >"$dir/rc";
            wget --config="$dir/rc" -nv -t1 -T20 --max-redirect=0 -O "$deb" "$from";
            else fail "this needs curl or wget"; fi
            || fail "cannot fetch $from; get a new line if its token is revoked or the Head has been upgraded";
            echo "$sum  $deb" | sha256sum -c --status || fail "$file has the wrong SHA-256, so nothing was installed";
            rm -f "$dir/rc"; chmod a+rX "$dir" "$deb";
            $root apt-get install -y --no-remove -o DPkg::Lock::Timeout=120 -o DPkg::Options::=--force-confold "$deb"
            || fail "cannot install $file";
            echo "$token" | $root sh -c "umask 077; rm -f /etc/argus/token; cat >/etc/argus/token"
            && $root sed -i /^ARGUS_URL=/d /etc/argus/eye.env
            && { echo; echo "ARGUS_URL=$url"; } | $root tee -a /etc/argus/eye.env >/dev/null || fail "cannot write to /etc/argus";
            $root systemctl enable argus-eye && $root systemctl restart argus-eye && sleep 2
            && $root systemctl is-active --quiet argus-eye || fail "the Eye does not start; see journalctl -u argus-eye";
            grep -qs "^ARGUS_OPTIONS=.*--name" /etc/argus/eye.env
            || echo "$token" | XDG_STATE_HOME=$dir argus-eye -u "${url}test" --token-file /dev/stdin >/dev/null
            || fail "the Eye is installed, but the Head refuses its reports";
            echo "The Eye is running: ${url}eyes"
            """;
        return packages.Count == 0
            ? null
            : $"echo {token} | sh -euc '{script.ReplaceLineEndings(" ")}' {EyeSetupCommand.Quoted(head)}";
    }
}
