#!/usr/bin/env bash
# Starts or stops a throwaway one-node Slurm on loopback, for the tests of `crown experiment --slurm`.
# It has no authentication, so anyone on this machine could run jobs as you: use it only where you are alone.
# Needs Debian's slurmctld, slurmd and slurm-client.
set -euo pipefail

home=$(cd "$(dirname "$0")/.." && pwd)/target/test-cluster
port=${CROWN_CLUSTER_PORT:-16817}
export SLURM_CONF=$home/slurm.conf
PATH=$PATH:/usr/sbin

write_config() {
    local host user
    host=$(hostname -s)
    user=$(id -un)
    cat >"$SLURM_CONF" <<CONFIG
ClusterName=crown-test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=$user
SlurmdUser=$user
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
ReturnToService=2
KillWait=2
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
# Small, so that the tests meet the limit.
MaxArraySize=3
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000 State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES MaxTime=60 State=UP
PartitionName=other Nodes=ALL MaxTime=60 State=UP
CONFIG
}

# Prints the id of a daemon of this cluster, if it is running. A stale id may be another process's by now.
running() {
    local id
    id=$(cat "$home/$1.pid" 2>/dev/null) && ps -ww -o args= -p "$id" | grep -qF -- "-f $SLURM_CONF" && echo "$id"
}

stop() {
    local daemon id
    if running slurmctld >/dev/null; then
        scancel --user="$(id -un)" || true
        for _ in {1..50}; do
            [[ -n $(squeue --noheader) ]] || break
            sleep 0.2
        done
    fi
    for daemon in slurmd slurmctld; do
        id=$(running $daemon) || continue
        kill "$id"
        for _ in {1..50}; do
            ps -o state= -p "$id" | grep -qv Z || continue 2
            sleep 0.2
        done
        kill -KILL "$id"
    done
    rm -rf "$home"
}

start() {
    local program daemon
    for program in slurmctld slurmd sbatch; do
        command -v $program >/dev/null || { echo "$program is missing: install slurmctld, slurmd and slurm-client" >&2; exit 1; }
    done
    stop
    mkdir -p "$home/state" "$home/spool"
    write_config
    for daemon in slurmctld slurmd; do
        setsid $daemon -D -f "$SLURM_CONF" </dev/null >"$home/$daemon.log" 2>&1 &
    done
    for _ in {1..60}; do
        sleep 0.5
        if [[ $(sinfo --noheader --partition=main --format=%T 2>/dev/null) == idle ]]; then
            printf 'export SLURM_CONF=%q\n' "$SLURM_CONF"
            return
        fi
    done
    echo "the cluster did not come up:" >&2
    tail -n 20 "$home"/*.log >&2
    stop
    exit 1
}

case ${1:-} in
    start | stop) "$1" ;;
    *) echo "usage: $0 start|stop" >&2; exit 2 ;;
esac
