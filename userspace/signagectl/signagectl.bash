# SPDX-License-Identifier: GPL-2.0
# Completion for signagectl. Settings and their values come from the displays' files.

_signagectl_displays() {
	"$tool" list 2>/dev/null | awk 'NR > 1 { print $1; if (NF == 6 && $2 != $1) print $2 }'
}

_signagectl_commands() {
	"$tool" --help | awk '/^  [a-z]/ && $1 != "signagectl" { print $1 }'
}

_signagectl_models() {
	"$tool" models | awk 'NR > 1 { print $1 }'
}

# Lines of "NAME FLAGS... VALUES...", for the displays chosen so far.
_signagectl_settings() {
	"$tool" "${chosen[@]:---all}" settings 2>/dev/null | awk '$2 == "read" || $2 == "write"'
}

_signagectl_names() {
	_signagectl_settings | awk -v flag="$1" -v suffix="$2" \
		'$2 == flag || $3 == flag { print $1 suffix }'
}

_signagectl_values() {
	_signagectl_settings | awk -v name="$1" '$1 == name {
		if (/ 0 or 1$/)
			print "on off toggle"
		else if (!/ to [0-9]+$/)
			for (i = 2; i <= NF; i++)
				if ($i !~ /^(read|write|unconfirmed|remembered|admin|0xNN)$/)
					print $i
	}'
}

_signagectl() {
	local tool=$1 current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local command='' words='' chosen=() i

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-d | --display | -c | --config) chosen+=("${COMP_WORDS[i]}" "${COMP_WORDS[++i]}") ;;
		--model | --id | --baud | --capture | --max-age) ((++i)) ;;
		-*) ;;
		*) command=${command:-${COMP_WORDS[i]}} ;;
		esac
	done

	# bash makes "=" a word of its own.
	case $previous,$command,$current in
	-d,* | --display,*) words=$(_signagectl_displays) ;;
	--model,*) words=$(_signagectl_models) ;;
	-c,* | --config,* | --id,* | --baud,* | --capture,* | --max-age,*) ;;
	*,,-*) words='--display --all --json --config --help --version' ;;
	*,,* | help,help,*) words=$(_signagectl_commands) ;;
	*,-*) words=$("$tool" help "$command" 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p') ;;
	*,models,*) words=$(_signagectl_models) ;;
	*,setup,* | *,detect,* | *,attach,* | *,doctor,*)
		words=$(compgen -G '/dev/tty[[:upper:]]*'; compgen -G '/dev/serial/by-*/*')
		;;
	*,set,=) words=$(_signagectl_values "$previous") current= ;;
	=,set,*) words=$(_signagectl_values "${COMP_WORDS[COMP_CWORD - 2]}") ;;
	*,set,*)
		words=$(_signagectl_names write =)
		compopt -o nospace 2>/dev/null
		;;
	*,get,*) words="state model $(_signagectl_names read '')" ;;
	*,key,*) words=$(_signagectl_values key) ;;
	clock,clock,*) words=sync ;;
	wall,wall,*) words=off ;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current" | sort -u)
}

complete -o default -F _signagectl signagectl
