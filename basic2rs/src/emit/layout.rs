//! Mends two habits of prettyplease: it leaves `basic` on a line of its own before a long call, and
//! it breaks lines sooner than rustfmt does.
//!
//! ```text
//! basic                       basic.locate(row, column);
//!     .locate(          =>
//!         row,
//!         column,
//!     );
//! ```

const WIDTH: usize = 100;
const STEP: usize = 4;
/// More lines than this would not fit on one.
const MOST_JOINED: usize = 20;

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The index of the line that closes what `lines[opener]` opens.
fn closer(lines: &[String], opener: usize) -> Option<usize> {
    let depth = indentation(&lines[opener]);
    (opener + 1..lines.len()).find(|&index| indentation(&lines[index]) <= depth)
}

/// Whether `line` ends with a bare name, and `next` goes on from it with a field or method.
fn dangles(line: &str, next: &str) -> bool {
    let last_word = line.rsplit([' ', '(', '!', '&']).next().unwrap_or_default();
    matches!(last_word, "basic" | "shared")
        && !line.trim_start().starts_with("//")
        && next.trim_start().starts_with('.')
}

/// The lines from `opener` to `closer` as one, if they are a plain list of arguments that fits.
fn on_one_line(lines: &[String]) -> Option<String> {
    let [opener, arguments @ .., closer] = lines else { return None };
    let is_plain = |line: &String| {
        line.ends_with(',')
            && indentation(line) == indentation(opener) + STEP
            && !line.trim_start().starts_with("//")
    };
    if arguments.is_empty() || !arguments.iter().all(is_plain) || !closer.trim_start().starts_with(')') {
        return None;
    }
    let list = arguments.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ");
    // The comma is what makes a tuple of one.
    let list = if arguments.len() == 1 && opener.ends_with("((") { &list } else { list.strip_suffix(',')? };
    let joined = format!("{opener}{list}{}", closer.trim_start());
    (joined.len() <= WIDTH || arguments.len() == 1 && list.starts_with('"')).then_some(joined)
}

/// Has a call whose last argument is a closure with a block open that block on its own line, as rustfmt does.
/// Gives the index of the call's new first line.
fn hug_closure(lines: &mut [String], opener: usize) -> Option<usize> {
    let head = (opener + 1..lines.len().min(opener + 3)).find(|&index| lines[index].ends_with("|| {"))?;
    let (depth, end) = (indentation(&lines[opener]), closer(lines, opener)?);
    let is_argument =
        |line: &String| indentation(line) == depth + STEP && !line.trim_start().starts_with("//");
    if !lines[opener + 1..=head].iter().all(is_argument)
        || closer(lines, head) != Some(end - 1)
        || lines[end - 1].trim() != "},"
    {
        return None;
    }
    let arguments = lines[opener + 1..=head].iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ");
    lines[head] = format!("{}{arguments}", lines[opener]);
    lines[head + 1..end].iter_mut().for_each(|line| _ = line.drain(..STEP.min(indentation(line))));
    lines[end] = format!("{:depth$}}}{}", "", lines[end].trim_start());
    // The line that closed the block is needed no more.
    lines[opener..end].rotate_right(1);
    Some(head + 1)
}

pub(super) fn mend(printed: &str) -> Vec<String> {
    let mut lines: Vec<String> = printed.lines().map(str::to_owned).collect();
    let (mut mended, mut index) = (Vec::with_capacity(lines.len()), 0);
    while index < lines.len() {
        if lines.get(index + 1).is_some_and(|next| dangles(&lines[index], next)) {
            let end = closer(&lines, index + 1).filter(|_| lines[index + 1].ends_with(['(', '{']));
            lines[index + 1] = format!("{}{}", lines[index], lines[index + 1].trim_start());
            index += 1;
            for line in &mut lines[index + 1..=end.unwrap_or(index)] {
                line.drain(..STEP.min(indentation(line)));
            }
        }
        let opens = lines[index].ends_with('(') && !lines[index].trim_start().starts_with("//");
        if let Some(first) = opens.then(|| hug_closure(&mut lines, index)).flatten() {
            index = first;
            continue;
        }
        match opens
            .then(|| closer(&lines[..lines.len().min(index + MOST_JOINED)], index))
            .flatten()
            .and_then(|end| Some((end, on_one_line(&lines[index..=end])?)))
        {
            Some((end, joined)) => {
                lines[end] = joined;
                index = end;
            }
            None => {
                mended.push(std::mem::take(&mut lines[index]));
                index += 1;
            }
        }
    }
    mended
}

#[cfg(test)]
mod tests {
    use super::mend;

    #[test]
    fn a_call_joins_its_receiver() {
        let printed = "basic\n    .println((\n        \"A\",\n        b,\n    ));\nnext();";
        assert_eq!(mend(printed), ["basic.println((\"A\", b));", "next();"]);
    }

    #[test]
    fn a_closure_opens_on_the_line_of_its_call() {
        let printed = "f(\n    0,\n    || {\n        a();\n        b();\n    },\n);\nnext();";
        assert_eq!(mend(printed), ["f(0, || {", "    a();", "    b();", "});", "next();"]);
    }

    #[test]
    fn a_remark_is_left_alone() {
        let lines = ["// in basic", ".field", "// see (", "    x,", ")"];
        assert_eq!(mend(&lines.join("\n")), lines);
    }

    #[test]
    fn a_tuple_of_one_keeps_its_comma() {
        assert_eq!(mend("f((\n    x,\n));"), ["f((x,));"]);
    }
}
