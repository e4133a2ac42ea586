"""`catalog-helper fix`."""

import argparse

from catalog_helper.cli.check import add_rules_argument, levels_named
from catalog_helper.cli.inputs import Input, add_file_arguments, add_profile_argument, profile_named
from catalog_helper.cli.streams import DONE, FAULTY, output
from catalog_helper.errors import InputError
from catalog_helper.formats import DRAFT, RecordWriter, draft
from catalog_helper.i18n import _
from catalog_helper.rules.fixing import apply_safe_fixes
from catalog_helper.rules.model import Severity
from catalog_helper.rules.registry import check


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = _("Apply the fixes that need no judgement. The format stays the same.")
    add_file_arguments(parser)
    add_profile_argument(parser)
    add_rules_argument(parser)


def run(options: argparse.Namespace) -> int:
    profile, levels = profile_named(options.profile), levels_named(options.rules)
    source, status = Input(options.file, profile, options.source), DONE
    with output(options.output) as target:
        writer = RecordWriter(target, source.format, profile)
        for number, result in source:
            if isinstance(result, InputError):
                source.say(number, result.line, result.cause)
                source.refuse_to_replace(options.output)
                status = FAULTY
                continue
            for remark in result.record.remarks:
                source.say(number, remark.line, f"{remark.message} [{remark.rule}]")
            fixed, applied = apply_safe_fixes(result, levels)
            for finding, (removed, added) in applied:
                change = f"{' ¶ '.join(removed) or '∅'} → {' ¶ '.join(added) or '∅'}"
                source.say(number, finding.line, f"{change} [{finding.rule}]")
            if errors := sum(f.severity is Severity.ERROR for f in check(fixed, levels)):
                message = _("Errors that need a decision: {count}. The check command lists them.")
                source.say(number, None, message.format(count=errors))
                status = FAULTY
            if source.format == DRAFT:
                target.write(draft.dump(fixed))
            else:
                source.report_left_out(number, writer.write(fixed.record), options.output)
        writer.close()
    return status
