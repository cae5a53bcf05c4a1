// SPDX-License-Identifier: GPL-2.0
/* A driver for commercial displays on an RS-232 line. */
#include <linux/module.h>

#include "attach.h"
#include "interfaces/device.h"

static int __init signage_init(void)
{
	int ret;

	ret = signage_work_init();
	if (ret)
		return ret;
	ret = signage_class_init();
	if (ret)
		goto err_work_exit;
	ret = signage_ldisc_init();
	if (ret)
		goto err_class_exit;
	ret = signage_serdev_init();
	if (ret)
		goto err_ldisc_exit;
	return 0;

err_ldisc_exit:
	signage_ldisc_exit();
err_class_exit:
	signage_class_exit();
err_work_exit:
	signage_work_exit();
	return ret;
}
module_init(signage_init);

static void __exit signage_exit(void)
{
	signage_serdev_exit();
	signage_ldisc_exit();
	signage_class_exit();
	signage_work_exit();
}
module_exit(signage_exit);

MODULE_AUTHOR("signage developers");
MODULE_DESCRIPTION("Commercial displays on an RS-232 line");
MODULE_LICENSE("GPL");
MODULE_VERSION(SIGNAGE_VERSION);
