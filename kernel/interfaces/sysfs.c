// SPDX-License-Identifier: GPL-2.0
/* A file for each setting of the model, and the files that every display has. */
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mm.h>
#include <linux/mutex.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../compat.h"
#include "device.h"

#define SIGNAGE_MAX_WARMUP_MS	(60 * 60 * 1000)
#define SIGNAGE_MAX_GAP_MS	(60 * 1000)

static struct signage_display *signage_display_at(struct device *dev)
{
	return to_signage_device(dev)->display;
}

/* A setting, or the list of its choices. */
struct signage_file {
	struct device_attribute attr;
	const struct signage_setting *setting;
	char name[SIGNAGE_NAME_SIZE + sizeof("_choices")];	/* for a list */
};

/* A device's files, in one allocation. */
struct signage_files {
	const struct attribute_group *groups[4];
	struct attribute_group settings;	/* its list of attributes follows the last file */
	struct signage_file file[];
};

static const struct signage_setting *signage_setting_at(struct device_attribute *attr)
{
	return container_of(attr, struct signage_file, attr)->setting;
}

static ssize_t signage_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct signage_setting *setting = signage_setting_at(attr);
	char text[SIGNAGE_TEXT_SIZE];
	struct signage_value value;

	return signage_read(signage_display_at(dev), setting, SIGNAGE_USUAL_AGE, &value) ?:
	       sysfs_emit(buf, "%s\n", signage_format(setting, &value, text));
}

/* sysfs cuts a longer write at a page, and the rest would arrive as a second value. */
static bool signage_maybe_cut(size_t count)
{
	return count >= PAGE_SIZE;
}

static ssize_t signage_store(struct signage_display *display, const struct signage_setting *setting,
			     const char *buf, size_t count)
{
	s32 number;
	int ret;

	if (signage_maybe_cut(count))
		return -EINVAL;

	ret = signage_parse(setting, buf, count, &number) ?:
	      signage_write(display, setting, number);
	return ret ?: count;
}

static ssize_t signage_setting_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return signage_store(signage_display_at(dev), signage_setting_at(attr), buf, count);
}

static ssize_t signage_choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct signage_setting *setting = signage_setting_at(attr);
	const struct signage_choice *choice;
	int length = 0;

	for (choice = setting->choices; choice->name; choice++)
		if (signage_choice_find(setting, choice->code) == choice)
			length += sysfs_emit_at(buf, length, "%s%s", length ? " " : "",
						choice->name);
	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", signage_model_of(signage_display_at(dev))->name);
}
static DEVICE_ATTR_RO(model);

/* Whoever signage_sysfs_notify_all() wakes must not read a value and go back to sleep. */
static bool signage_removed(struct device *dev)
{
	return READ_ONCE(to_signage_device(dev)->removed);
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum signage_state state = READ_ONCE(signage_display_at(dev)->state);

	if (signage_removed(dev))
		return -ENODEV;
	return sysfs_emit(buf, "%s\n", signage_state_name(state));
}
static DEVICE_ATTR_RO(state);

/* Return: the setting behind display_id, or NULL if this display's ID cannot be changed. */
static const struct signage_setting *signage_id_setting(struct signage_display *display)
{
	const struct signage_setting *setting;

	setting = signage_model_role(signage_model_of(display), SIGNAGE_ROLE_DISPLAY_ID);
	return setting && signage_setting_flags(display, setting) ? setting : NULL;
}

static ssize_t display_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int id = READ_ONCE(signage_display_at(dev)->id);
	char text[SIGNAGE_TEXT_SIZE];

	if (signage_removed(dev))
		return -ENODEV;
	return sysfs_emit(buf, "%s\n", signage_format_id(id, text));
}

static ssize_t display_id_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct signage_display *display = signage_display_at(dev);
	const struct signage_setting *setting = signage_id_setting(display);

	/* The mode says so too, but root can change that. */
	return setting ? signage_store(display, setting, buf, count) : -EACCES;
}
static DEVICE_ATTR_RW(display_id);

/* A number of milliseconds, at @offset in struct signage_display. */
struct signage_tunable {
	struct device_attribute attr;
	size_t offset;
	s32 min;
	s32 max;
};

static unsigned int *signage_tunable_at(struct device *dev, struct device_attribute *attr)
{
	const struct signage_tunable *tunable = container_of(attr, struct signage_tunable, attr);

	return (void *)signage_display_at(dev) + tunable->offset;
}

static ssize_t signage_tunable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(*signage_tunable_at(dev, attr)));
}

static ssize_t signage_tunable_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct signage_tunable *tunable = container_of(attr, struct signage_tunable, attr);
	s32 number;
	int ret;

	if (signage_maybe_cut(count))
		return -EINVAL;

	ret = signage_parse_decimal(buf, count, tunable->min, tunable->max, &number);
	if (ret)
		return ret;

	signage_tune(signage_display_at(dev), signage_tunable_at(dev, attr), number);
	return count;
}

#define SIGNAGE_TUNABLE(_name, _member, _min, _max)					\
	(&((struct signage_tunable){							\
		.attr = __ATTR(_name, 0644, signage_tunable_show, signage_tunable_store),	\
		.offset = offsetof(struct signage_display, _member),			\
		.min = (_min),								\
		.max = (_max),								\
	}).attr.attr)

static struct attribute *signage_common_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_state.attr,
	&dev_attr_display_id.attr,
	SIGNAGE_TUNABLE(poll_interval_ms, poll_interval_ms, 0, SIGNAGE_MAX_INTERVAL_MS),
	SIGNAGE_TUNABLE(cache_time_ms, cache_time_ms, 0, SIGNAGE_MAX_INTERVAL_MS),
	SIGNAGE_TUNABLE(reply_timeout_ms, peer.reply_timeout_ms, 1, SIGNAGE_MAX_REPLY_TIMEOUT_MS),
	SIGNAGE_TUNABLE(warmup_timeout_ms, warmup_timeout_ms, 0, SIGNAGE_MAX_WARMUP_MS),
	SIGNAGE_TUNABLE(command_gap_ms, peer.command_gap_ms, 0, SIGNAGE_MAX_GAP_MS),
	NULL
};

static umode_t signage_common_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_display_id.attr &&
	    !signage_id_setting(signage_display_at(kobj_to_dev(kobj))))
		return 0444;
	return attr->mode;
}

static const struct attribute_group signage_common_group = {
	.attrs = signage_common_attrs,
	.is_visible = signage_common_mode,
};

static ssize_t signage_counter_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	uintptr_t counter = (uintptr_t)container_of(attr, struct dev_ext_attribute, attr)->var;
	struct signage_peer *peer = &signage_display_at(dev)->peer;
	u64 count;

	mutex_lock(&peer->port->lock);
	count = peer->counters[counter];
	mutex_unlock(&peer->port->lock);
	return sysfs_emit(buf, "%llu\n", count);
}

#define SIGNAGE_COUNTER(_name, _counter)					\
	(&((struct dev_ext_attribute){						\
		.attr = __ATTR(_name, 0444, signage_counter_show, NULL),	\
		.var = (void *)(_counter),					\
	}).attr.attr)

static struct attribute *signage_statistics_attrs[] = {
	SIGNAGE_COUNTER(tx_frames, SIGNAGE_TX_FRAMES),
	SIGNAGE_COUNTER(rx_frames, SIGNAGE_RX_FRAMES),
	SIGNAGE_COUNTER(retries, SIGNAGE_RETRIES),
	SIGNAGE_COUNTER(timeouts, SIGNAGE_TIMEOUTS),
	SIGNAGE_COUNTER(refusals, SIGNAGE_REFUSALS),
	SIGNAGE_COUNTER(bad_frames, SIGNAGE_BAD_FRAMES),
	NULL
};

static const struct attribute_group signage_statistics_group = {
	.name = "statistics",
	.attrs = signage_statistics_attrs,
};

/* Return: how many files @setting has. If @file is not NULL, they are filled in there. */
static unsigned int signage_setting_files(struct signage_display *display,
					  const struct signage_setting *setting,
					  struct signage_file *file)
{
	u32 flags = signage_setting_flags(display, setting);
	unsigned int count = setting->choices ? 2 : 1;

	if (!flags || setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		return 0;
	if (!file)
		return count;

	file->setting = setting;
	file->attr.attr.name = setting->name;
	if (flags & SIGNAGE_SETTING_READ) {
		file->attr.attr.mode |= 0444;
		file->attr.show = signage_setting_show;
	}
	if (flags & SIGNAGE_SETTING_WRITE) {
		file->attr.attr.mode |= 0200;
		file->attr.store = signage_setting_store;
	}

	if (setting->choices) {
		file++;
		snprintf(file->name, sizeof(file->name), "%s_choices", setting->name);
		file->setting = setting;
		file->attr.attr.name = file->name;
		file->attr.attr.mode = 0444;
		file->attr.show = signage_choices_show;
	}
	return count;
}

int signage_sysfs_prepare(struct signage_device *device)
{
	struct signage_display *display = device->display;
	const struct signage_setting *setting;
	struct signage_files *files;
	unsigned int i, count = 0;

	signage_for_each_setting(setting, signage_model_of(display))
		count += signage_setting_files(display, setting, NULL);

	files = kzalloc(struct_size(files, file, count) + (count + 1) * sizeof(struct attribute *),
			GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	count = 0;
	signage_for_each_setting(setting, signage_model_of(display))
		count += signage_setting_files(display, setting, &files->file[count]);

	files->settings.attrs = (struct attribute **)&files->file[count];
	for (i = 0; i < count; i++) {
		sysfs_attr_init(&files->file[i].attr.attr);
		files->settings.attrs[i] = &files->file[i].attr.attr;
	}

	files->groups[0] = &signage_common_group;
	files->groups[1] = &signage_statistics_group;
	files->groups[2] = &files->settings;
	device->files = files;
	device->dev.groups = files->groups;
	return 0;
}

/* sysfs does not wake poll() on a file that it removes. */
void signage_sysfs_notify_all(struct signage_device *device)
{
	struct kobject *kobj = &device->dev.kobj;
	struct attribute **attr;

	for (attr = signage_common_attrs; *attr; attr++)
		sysfs_notify(kobj, NULL, (*attr)->name);
	for (attr = device->files->settings.attrs; *attr; attr++)
		sysfs_notify(kobj, NULL, (*attr)->name);
}
