/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_MODULEPARAM_H
#define SHIM_LINUX_MODULEPARAM_H

/* Parameters keep their defaults: nothing calls these. */
struct kernel_param;

struct kernel_param_ops {
	int (*set)(const char *text, const struct kernel_param *param);
	int (*get)(char *text, const struct kernel_param *param);
};

#define param_set_uint_minmax(...)	(__builtin_trap(), 0)
#define param_get_uint			NULL
#define module_param_cb(name, ops, ...)	const struct kernel_param_ops *const param_##name = (ops)
#define MODULE_PARM_DESC(name, text)	_Static_assert(sizeof(text), #name)

#endif
