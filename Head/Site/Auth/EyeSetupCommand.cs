namespace Argus.Head.Site.Auth;

/// <summary>The text to paste on a host that has the Eye. A here-document keeps the token out of process lists.</summary>
internal static class EyeSetupCommand
{
    public static string For(Uri head, string token) => $$"""
        sh -eu <<'ARGUS'
        url={{Quoted(head)}}
        save_token() { "$@" sh -c 'umask 077; mkdir -p "${0%/*}"; rm -f "$0"; cat >"$0"' "$file" <<TOKEN
        {{token}}
        TOKEN
        }
        if [ -d /run/systemd/system ] && systemctl cat argus-eye.service >/dev/null 2>&1; then
          [ "$(id -u)" = 0 ] && root= || root=sudo
          file=/etc/argus/token; save_token $root
          $root sed -i '/^ARGUS_URL=/d' /etc/argus/eye.env
          printf '\nARGUS_URL=%s\n' "$url" | $root tee -a /etc/argus/eye.env >/dev/null
          $root systemctl enable argus-eye; $root systemctl restart argus-eye
        else
          file="${XDG_CONFIG_HOME:-$HOME/.config}/argus/token"; save_token
          exec argus-eye -u "$url" --token-file "$file" --every 60
        fi
        ARGUS
        """;

    /// <summary>As one word for a shell.</summary>
    public static string Quoted(Uri head) => $"'{head.AbsoluteUri.Replace("'", "%27", StringComparison.Ordinal)}'";
}
