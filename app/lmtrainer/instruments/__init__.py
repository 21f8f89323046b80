"""The cockpit's instruments, drawn as vectors. They show snapshots and send commands."""
