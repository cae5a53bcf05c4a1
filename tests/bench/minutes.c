// SPDX-License-Identifier: GPL-2.0
/*
 * The minutes in which a screen is dark in opening hours or lit outside them, with keep and with a
 * bare timer. The environment chooses the trials:
 *
 * HABIT	a comma list of globs, mixtures such as a+b, and "mixtures" for the random ones
 * MODEL, LINK	a glob each; a link is pty or tcp
 * MIXTURES	how many random ones there are, and SEED which
 * LOG		1 tells the story of keep's trials, and 2 the timer's too
 * SHARE	"0/2" runs the first of two shares, and only prints its rows
 * ROWS		a file of such rows, to report on in place of running any
 */
#include <fnmatch.h>

#include "bench.h"
#include "lib/private.h"
#include "lib/trial.h"

#define USUAL_MIXTURES	12
#define SCRIPTS_MAX	1024
#define BATCH_MAX	128
#define WORST_SHOWN	10
#define LIMIT_MINUTES	5
#define MINUTE_MS	60000.0

struct result {
	const struct script *script;
	struct trial by[2];	/* for each switcher */
	const char *excuse;
};

struct job_of_trials {
	const struct script *script;
	struct trial *trials;
	int count;
	enum switcher switcher;
};

struct total {
	int trials, over;
	double wrong[2], beyond[2], deaf, worst;
};

static const struct script *scripts[SCRIPTS_MAX];
static struct result *results;
static int script_count, result_count;

static const char *option(const char *name, const char *usual)
{
	const char *value = getenv(name);

	return value && *value ? value : usual;
}

static const char *link_name(enum transport link)
{
	return link == TCP ? "tcp" : "pty";
}

static const struct script *find_script(const char *name)
{
	for (int i = 0; i < script_count; i++)
		if (!strcmp(scripts[i]->name, name))
			return scripts[i];
	return NULL;
}

static void add_script(const struct script *script)
{
	if (script_count == SCRIPTS_MAX)
		fail("too many habits and mixtures");
	if (!find_script(script->name))
		scripts[script_count++] = script;
}

static void choose_scripts(void)
{
	long mixtures = to_int(option("MIXTURES", format("%d", USUAL_MIXTURES)));
	char *rest = format("%s", option("HABIT", "*,mixtures")), *word;
	unsigned int seed = to_int(option("SEED", "1"));

	while ((word = strsep(&rest, ","))) {
		if (!strcmp(word, "mixtures")) {
			for (int i = 0; i < mixtures; i++)
				add_script(script_mixed(rand_r(&seed)));
		} else if (!strpbrk(word, "*?[")) {
			add_script(script_named(word));
		} else {
			for (const struct habit *habit = all_habits; habit->name; habit++)
				if (!fnmatch(word, habit->name, 0))
					add_script(script_named(habit->name));
		}
	}
}

static void add_result(const struct script *script, struct trial keep, struct trial timer)
{
	results = reallocarray(results, result_count + 1, sizeof(*results));
	results[result_count++] = (struct result){
		script, { [BY_KEEP] = keep, [BY_TIMER] = timer },
		script_is_beyond_help(script, facts_of(keep.model), keep.link),
	};
}

/* In a process of its own, since the library frees nothing. */
static void run_job(int index, void *context)
{
	const struct job_of_trials *job = context;
	char *story = trials_run(job->trials, job->count, job->script, job->switcher);

	if (to_int(option("LOG", "0")) > job->switcher)
		printf("%s, with %s\n%s\n", job->script->name,
		       job->switcher == BY_KEEP ? "keep" : "the timer", story);
}

/* Those beyond help go apart, as one wrong screen keeps the windows open for its whole batch. */
static void run_batch(const struct script *script, bool beyond_help)
{
	static struct trial *keep, *timer;
	int count = 0;

	keep = keep ?: shared(BATCH_MAX * sizeof(*keep));
	timer = timer ?: shared(BATCH_MAX * sizeof(*timer));
	for_each_model(facts) {
		for (int tcp = 0; tcp < 2; tcp++) {
			enum transport link = tcp ? TCP : PTY;

			if (fnmatch(option("MODEL", "*"), facts->model, 0) ||
			    fnmatch(option("LINK", "*"), link_name(link), 0) ||
			    !script_applies(script, facts, link) ||
			    !!script_is_beyond_help(script, facts, link) != beyond_help)
				continue;
			if (count == BATCH_MAX)
				fail("too many models for one batch");
			keep[count] = (struct trial){ facts->model, link };
			timer[count] = keep[count];
			count++;
		}
	}
	if (!count)
		return;
	at_once(1, run_job, &(struct job_of_trials){ script, keep, count, BY_KEEP });
	at_once(1, run_job, &(struct job_of_trials){ script, timer, count, BY_TIMER });
	for (int i = 0; i < count; i++)
		add_result(script, keep[i], timer[i]);
}

static void print_row(const struct result *result)
{
	printf("row %s %s %s", result->script->name, result->by->model,
	       link_name(result->by->link));
	for (const struct trial *trial = result->by; trial < result->by + 2; trial++)
		printf(" %ld %ld %ld", trial->wrong_ms, trial->deaf_ms, trial->beyond_ms);
	printf("\n");
}

static void read_rows(const char *path)
{
	char name[256], model[64], link[4];
	FILE *file = fopen(path, "r");
	struct trial keep, timer;

	if (!file)
		fail("cannot open %s: %m", path);
	while (fscanf(file, " row %255s %63s %3s %ld %ld %ld %ld %ld %ld", name, model, link,
		      &keep.wrong_ms, &keep.deaf_ms, &keep.beyond_ms, &timer.wrong_ms,
		      &timer.deaf_ms, &timer.beyond_ms) == 9 && find_script(name)) {
		keep.model = facts_of(model)->model;
		keep.link = strcmp(link, "tcp") ? PTY : TCP;
		add_result(find_script(name), keep, timer);
	}
	if (!feof(file))
		fail("%s has a bad row", path);
	fclose(file);
}

/* Of one script, or of all if that is NULL. */
static struct total total_of(const struct script *script, bool beyond_help)
{
	struct total total = { };

	for (const struct result *result = results; result < results + result_count; result++) {
		double beyond = result->by[BY_KEEP].beyond_ms / MINUTE_MS;

		if ((script && result->script != script) || !!result->excuse != beyond_help)
			continue;
		total.trials++;
		total.over += beyond > LIMIT_MINUTES;
		total.worst = beyond > total.worst ? beyond : total.worst;
		total.deaf += result->by[BY_KEEP].deaf_ms / MINUTE_MS;
		for (int by = 0; by < 2; by++) {
			total.wrong[by] += result->by[by].wrong_ms / MINUTE_MS;
			total.beyond[by] += result->by[by].beyond_ms / MINUTE_MS;
		}
	}
	return total;
}

static void print_total(struct total total, const char *mark, const char *name)
{
	if (total.trials)
		printf("%6d %5.1f %8.2f %8.2f %8.2f %6d %8.1f %8.1f  %s%s\n", total.trials,
		       total.deaf / total.trials, total.wrong[BY_KEEP] / total.trials,
		       total.beyond[BY_KEEP] / total.trials, total.worst, total.over,
		       total.wrong[BY_TIMER] / total.trials, total.beyond[BY_TIMER] / total.trials,
		       mark, name);
}

static void print_table(void)
{
	puts("Mean minutes in two days. A screen with no mains is dark, so wrong in opening");
	puts("hours. Deaf: no mains, cable or network, or a deaf warm-up. Beyond: wrong while");
	puts("not deaf. *: cannot be helped, and is not in the total.");
	printf("%12s %-33s %s\n", "", "    keep", "   timer");
	printf("%6s %5s %8s %8s %8s %6s %8s %8s\n", "trials", "deaf", "wrong", "beyond", "worst",
	       "over 5", "wrong", "beyond");
	for (int i = 0; i < script_count; i++) {
		print_total(total_of(scripts[i], false), "", scripts[i]->name);
		print_total(total_of(scripts[i], true), "* ", scripts[i]->name);
	}
	print_total(total_of(NULL, true), "* ", "ALL THAT CANNOT BE HELPED");
	print_total(total_of(NULL, false), "", "TOTAL");
}

static void print_excuses(void)
{
	const struct result *last = NULL;

	for (const struct result *result = results; result < results + result_count; result++) {
		if (!result->excuse)
			continue;
		if (!last || last->script != result->script || last->excuse != result->excuse)
			printf("\n* %s: %s\n ", result->script->name, result->excuse);
		printf(" %s/%s", result->by->model, link_name(result->by->link));
		last = result;
	}
	if (last)
		printf("\n");
}

static int worst_first(const void *a, const void *b)
{
	long first = ((const struct result *)a)->by[BY_KEEP].beyond_ms;
	long second = ((const struct result *)b)->by[BY_KEEP].beyond_ms;

	return (first < second) - (first > second);
}

/* One of each script, so that a single fault does not fill the list. */
static void print_worst(void)
{
	const struct script *shown[WORST_SHOWN];
	int count = 0;

	qsort(results, result_count, sizeof(*results), worst_first);
	printf("\nThe worst trial of the worst habits. To see one: %s\n%8s %8s\n",
	       "make bench TEST=wrong-minutes LOG=1 ...", "wrong", "beyond");
	for (int i = 0; i < result_count && count < WORST_SHOWN; i++) {
		const struct trial *trial = &results[i].by[BY_KEEP];
		bool skip = results[i].excuse;

		for (int n = 0; n < count; n++)
			skip |= shown[n] == results[i].script;
		if (skip)
			continue;
		shown[count++] = results[i].script;
		printf("%8.2f %8.2f  MODEL=%s LINK=%s HABIT=%s\n", trial->wrong_ms / MINUTE_MS,
		       trial->beyond_ms / MINUTE_MS, trial->model, link_name(trial->link),
		       results[i].script->name);
	}
}

static void report(void)
{
	struct total total = total_of(NULL, false);

	if (!result_count)
		fail("HABIT, MODEL and LINK leave no trial");
	print_table();
	print_excuses();
	if (!total.trials)
		return;
	print_worst();
	target(total.worst, LIMIT_MINUTES, "wrong minutes beyond the deaf time: worst trial");
	target(total.wrong[BY_KEEP] / total.trials, 2, "wrong minutes: mean");
	target(100 * total.wrong[BY_KEEP] / total.wrong[BY_TIMER], 0.5,
	       "wrong minutes: %% of the timer's");
	target(100 * total.beyond[BY_KEEP] / total.beyond[BY_TIMER], 0.5,
	       "wrong minutes beyond the deaf time: %% of the timer's");
}

void bench_wrong_minutes(void)
{
	int share, shares, printed = 0;

	choose_scripts();
	if (option("ROWS", NULL)) {
		read_rows(getenv("ROWS"));
		report();
		return;
	}
	if (sscanf(option("SHARE", "0/1"), "%d/%d", &share, &shares) != 2 || share < 0 ||
	    share >= shares)
		fail("SHARE must be like 0/2");
	for (int i = share; i < script_count; i += shares) {
		run_batch(scripts[i], false);
		run_batch(scripts[i], true);
		while (getenv("SHARE") && printed < result_count)
			print_row(&results[printed++]);
		/* The host takes a guest that is long silent for hung. */
		printf("ran %d of %d: %s\n", i + 1, script_count, scripts[i]->name);
	}
	if (!getenv("SHARE"))
		report();
}
