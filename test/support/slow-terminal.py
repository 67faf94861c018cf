# slow-terminal.py RATE COMMAND...: runs a command on a pseudo-terminal of 80x24, and passes bytes between that and its own standard
# streams. It takes RATE bytes a second from the command, or all there are with 0. SIGUSR1 stalls it, and SIGUSR2 closes the
# terminal as a window does. It prints how the command ended, and what was left for the next program to read.
import fcntl, json, os, select, signal, struct, subprocess, sys, termios, time, tty

rate, command = int(sys.argv[1]), sys.argv[2:]
master, slave = os.openpty()
fcntl.ioctl(master, termios.TIOCSWINSZ, struct.pack('HHHH', 24, 80, 0, 0))
as_found = termios.tcgetattr(slave)
orders = set()
for number in (signal.SIGUSR1, signal.SIGUSR2):
    signal.signal(number, lambda number, _: orders.add(number))

# This process leads the session, so that the terminal outlives the command as it does under a shell.
signal.signal(signal.SIGHUP, signal.SIG_IGN)
os.setsid()
fcntl.ioctl(slave, termios.TIOCSCTTY, 0)
child = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave)


def relay(seconds):
    """Says whether anything has been passed on."""
    sources = [0] if signal.SIGUSR1 in orders else [0, master]
    ready = select.select(sources, [], [], seconds)[0]
    if 0 in ready:
        typed = os.read(0, 4096)
        if not typed:
            child.kill()
            sys.exit()
        os.write(master, typed)
    if master in ready:
        data = os.read(master, rate // 50 or 65536)
        sys.stdout.buffer.write(data)
        sys.stdout.flush()
        time.sleep(len(data) / rate if rate else 0)
    return bool(ready)


while child.poll() is None and signal.SIGUSR2 not in orders:
    relay(0.01)

result = {}
if signal.SIGUSR2 in orders:
    # No SIGHUP is passed on, which is the worst that the race between it and a failed read can come to.
    os.close(master)
else:
    result['isAsFound'] = termios.tcgetattr(slave) == as_found
    tty.setraw(slave, termios.TCSANOW)
    while relay(0.3):
        pass
    result['left'] = os.read(slave, 4096).decode() if select.select([slave], [], [], 0)[0] else ''
print(json.dumps({'status': child.wait(), **result}), file=sys.stderr)
