// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "message.h"

union rights {
	struct cmsghdr header;
	char room[CMSG_SPACE(MESSAGE_FDS * sizeof(int))];
};

bool message_send(int socket, const void *bytes, size_t size, int first_fd, int second_fd)
{
	const int fds[MESSAGE_FDS] = { first_fd, second_fd };
	size_t length = (first_fd < 0 ? 0 : second_fd < 0 ? 1 : 2) * sizeof(int);
	struct iovec part = { (void *)bytes, size };
	union rights rights = { };
	struct msghdr message = {
		.msg_iov = &part, .msg_iovlen = 1,
		.msg_control = &rights, .msg_controllen = length ? CMSG_SPACE(length) : 0,
	};

	rights.header.cmsg_level = SOL_SOCKET;
	rights.header.cmsg_type = SCM_RIGHTS;
	rights.header.cmsg_len = CMSG_LEN(length);
	memcpy(CMSG_DATA(&rights.header), fds, length);
	return sendmsg(socket, &message, MSG_NOSIGNAL) == (ssize_t)size;
}

bool message_receive(int socket, void *bytes, size_t size, int fds[MESSAGE_FDS])
{
	struct iovec part = { bytes, size };
	union rights rights = { };
	struct msghdr message = {
		.msg_iov = &part, .msg_iovlen = 1,
		.msg_control = &rights, .msg_controllen = fds ? sizeof(rights) : 0,
	};
	ssize_t length = recvmsg(socket, &message, MSG_CMSG_CLOEXEC | MSG_TRUNC);

	for (size_t i = 0; fds && i < MESSAGE_FDS; i++) {
		fds[i] = -1;
		if (length == (ssize_t)size && rights.header.cmsg_len > CMSG_LEN(i * sizeof(int)))
			memcpy(&fds[i], CMSG_DATA(&rights.header) + i * sizeof(int), sizeof(int));
	}
	return length == (ssize_t)size;
}

int message_fork(int (*serve)(int socket))
{
	int ends[2];
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return complain(-1, "cannot make a socket: %m");
	pid = fork();
	if (pid < 0)
		return complain(-1, "cannot start a process: %m");
	close(ends[!!pid]);
	if (pid)
		return ends[0];

	/* It ends with its socket, so that it can put the ports back however keep has ended. */
	signal(SIGTERM, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	_exit(serve(ends[1]));
}
