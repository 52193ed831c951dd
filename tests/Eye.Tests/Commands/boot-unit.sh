#!/bin/sh
# Boots systemd in namespaces, on an overlay that keeps every write from this machine, and runs the Eye twice as its own user:
# as WORK/argus-eye.service has it, and with none of its restrictions. The reports go to WORK/unit.xml and WORK/plain.xml.
# A third Eye has the unit and WORK/capture.conf, and reports to WORK/capture.xml.
# Usage: boot-unit.sh WORK EYE_FOLDER
set -eu
work=$1 eye=$2

if [ $$ != 1 ]; then
  # systemd takes over the control group that it starts in, so it gets one of its own.
  group=$(findmnt --noheadings --first-only --types cgroup2 --output TARGET)/argus-test-$$
  mkdir "$group"
  trap 'find "$group" -depth -type d -delete' EXIT
  sh -c 'echo $$ >"$0/cgroup.procs" && exec "$@"' "$group" \
    unshare --mount --pid --net --uts --ipc --cgroup --kill-child sh "$0" "$@"
  exit
fi

root=$work/scratch/root
mkdir "$work/scratch"
mount -t tmpfs scratch "$work/scratch"
mkdir "$root" "$root.upper" "$root.work"
mount -t overlay -o "lowerdir=/,upperdir=$root.upper,workdir=$root.work" overlay "$root"
cd "$root"
mkdir -p old opt/work opt/eye opt/dotnet etc/argus
mount --bind "$work" opt/work
mount --bind -o ro "$eye" opt/eye
mount --bind -o ro "$DOTNET_ROOT" opt/dotnet
mount -t proc proc proc
mount -t sysfs -o ro sysfs sys
mount -t cgroup2 cgroup2 sys/fs/cgroup
mount -t tmpfs -o mode=755 run run
mount -t tmpfs -o mode=755 dev dev
for device in null zero full random urandom tty fuse; do cp -a "/dev/$device" dev/; done
mkdir dev/pts dev/shm
mount -t devpts -o newinstance devpts dev/pts
ln -s pts/ptmx dev/ptmx
pivot_root . old
umount --lazy /old

# A FUSE filesystem, and one below a closed folder.
mkdir -p /srv/open /srv/fuse /srv/closed/fuse
for path in /srv/fuse /srv/closed/fuse; do bindfs -o subtype=bindfs /srv/open "$path"; done
chmod 777 /srv/open
chmod 700 /srv/closed
# Stands in for ZFS's device.
cp -a /dev/zero /dev/zfs

cd /opt/work
chmod a+rx . own rights
id argus-eye >/dev/null 2>&1 || useradd --system argus-eye
echo secret >/etc/argus/token
echo DOTNET_ROOT=/opt/dotnet >/etc/argus/eye.env
/lib/systemd/systemd-sysctl /opt/work/ping.conf
mount --bind -o ro /proc/sys /proc/sys

echo 'rocommunity public' >agent.conf
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout key -out certificate 2>/dev/null
cat >peers <<'END'
MIBS= /usr/sbin/snmpd -f -Lo -C -c agent.conf -I -smux udp:127.0.0.1:161 >snmpd.log &
openssl s_server -accept 127.0.0.1:4433 -key key -cert certificate -www >tls.log &
prometheus-node-exporter --collector.disable-defaults --collector.loadavg --web.disable-exporter-metrics 2>exporter.log &
until grep -q 'NET-SNMP version' snmpd.log && grep -q ACCEPT tls.log && grep -q Listening exporter.log; do sleep 0.1; done
until systemctl show waiting | grep -q auto-restart && busctl status org.freedesktop.systemd1 >/dev/null 2>&1; do sleep 0.1; done
END

units=/run/units
mkdir -p $units/unit.service.d $units/plain.service.d $units/capture.service.d
cp argus-eye.service $units/unit.service
cp argus-eye.service $units/capture.service
cp capture.conf $units/capture.service.d
grep -E '^(\[Service|User=|Environment)' argus-eye.service >$units/plain.service
for name in unit plain capture; do
  probes=$([ $name = capture ] && echo capturing || echo probes)
  cat >$units/$name.service.d/test.conf <<END
[Unit]
DefaultDependencies=no
After=peers.service dbus.service
OnFailure=failed.service
[Service]
Restart=no
ExecStart=
ExecStart=/opt/eye/argus-eye --print --every 2592000 --probe-timeout 60 -c /opt/work/$probes
StandardOutput=file:/opt/work/$name.xml
StandardError=append:/opt/work/errors
END
done

# NAME, the lines of its [Unit], and those of its [Service]
service() {
  printf '[Unit]\nDefaultDependencies=no\n%b\n[Service]\nWorkingDirectory=/opt/work\n%b\n' "$2" "$3" >"$units/$1.service"
}
service peers '' 'Type=oneshot\nRemainAfterExit=yes\nExecStart=/bin/sh peers'
service dbus 'Requires=dbus.socket' 'Type=notify\nExecStart=/usr/bin/dbus-daemon --system --address=systemd: --nofork --nopidfile'
printf '[Unit]\nDefaultDependencies=no\n[Socket]\nListenStream=/run/dbus/system_bus_socket\n' >$units/dbus.socket
# For the systemd probe: one that has failed, one that waits for its restart, and a timer's job that has failed.
service broken 'Before=peers.service' 'Type=oneshot\nExecStart=/bin/false'
service waiting '' 'Restart=always\nRestartSec=1d\nExecStart=/bin/sh -c "kill -9 $$$$"'
service nightly 'Before=peers.service' 'Type=oneshot\nExecStart=/bin/false'
printf '[Unit]\nDefaultDependencies=no\n[Timer]\nOnActiveSec=1d\n' >$units/nightly.timer
service failed 'FailureAction=exit-force' 'ExecStart=/bin/false'
cat >wait <<'END'
until [ "$(cat unit.xml plain.xml capture.xml | grep -c '</arg:report>')" = 7 ]; do sleep 0.1; done
END
wanted=$(printf '%s.service ' peers dbus broken waiting nightly unit plain capture)
service test "Wants=$wanted nightly.timer\nSuccessAction=exit-force" 'ExecStart=/bin/sh wait'
container=test SYSTEMD_UNIT_PATH=$units SYSTEMD_GENERATOR_PATH=/none \
  exec /lib/systemd/systemd --unit=test.service --log-target=null --default-standard-output=null
