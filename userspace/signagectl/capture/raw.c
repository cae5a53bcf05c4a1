// SPDX-License-Identifier: GPL-2.0
/* Sending a query that no read of a file would send, as a raw command. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "capture/capture.h"

struct search {
	const struct capture *capture;
	const u8 *frame;
	size_t length;
	struct signage_request request;
};

static bool gives_the_frame(const struct search *search)
{
	u8 bytes[SIGNAGE_FRAME_MAX];
	int length = search->capture->model->codec->encode(&search->request,
							   search->capture->display->id, bytes);

	return length == (int)search->length && !memcmp(bytes, search->frame, length);
}

/* Tries each stretch of the frame from @first on as the rest of the command. */
static bool find_rest(struct search *search, size_t first)
{
	size_t head = search->request.raw_length;

	for (size_t start = first; start <= search->length; start++) {
		for (size_t count = 0; start + count <= search->length; count++) {
			memcpy(search->request.raw + head, search->frame + start, count);
			search->request.raw_length = head + count;
			if (gives_the_frame(search))
				return true;
		}
	}
	return false;
}

/*
 * A raw command is a frame less its framing, ID and checksum. In every protocol that leaves one
 * or two stretches of the frame. The codec confirms the right ones, by making that frame of them.
 */
static bool find_command(struct search *search)
{
	if (search->length > SIGNAGE_RAW_MAX)
		return false;

	for (size_t start = 0; start < search->length; start++) {
		for (size_t end = start + 1; end <= search->length; end++) {
			memcpy(search->request.raw, search->frame + start, end - start);
			search->request.raw_length = end - start;
			if (find_rest(search, end))
				return true;
		}
	}
	return false;
}

int raw_send_frame(const struct capture *capture, const u8 *frame, size_t length)
{
	struct search search = { capture, frame, length, { .op = SIGNAGE_OP_RAW } };
	struct signage_raw raw = { };
	int fd, error = 0;

	if (!find_command(&search))
		return -EINVAL;
	raw.request_length = search.request.raw_length;
	memcpy(raw.request, search.request.raw, raw.request_length);

	fd = display_open(capture->display, O_RDWR);
	if (fd < 0)
		return fd;
	if (ioctl(fd, SIGNAGE_IOC_RAW, &raw) && errno != ETIMEDOUT)
		error = -errno;
	close(fd);
	return error;
}
