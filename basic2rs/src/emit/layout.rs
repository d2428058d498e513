//! Brings prettyplease's layout nearer to rustfmt's. It leaves `basic` on a line of its own before a long call, breaks
//! lines sooner, and gives a closure or a call that is an argument lines of its own.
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

fn is_remark(line: &str) -> bool {
    line.trim_start().starts_with("//")
}

/// How many lines the statement, argument or block heading at the start of `lines` has, unless it holds a block.
fn extent(lines: &[String]) -> Option<usize> {
    let depth = indentation(&lines[0]);
    for (index, line) in lines.iter().enumerate().take(MOST_JOINED) {
        let goes_on = lines.get(index + 1).is_some_and(|next| {
            indentation(next) > depth
                || indentation(next) == depth && next.trim_start().starts_with([')', ']', '{', '.'])
        });
        match line.chars().last() {
            _ if is_remark(line) => return None,
            Some('{') => {
                let is_heading = indentation(line) == depth && !line.ends_with("| {");
                return is_heading.then_some(index + 1);
            }
            Some(';' | '}') if indentation(line) > depth && goes_on => return None,
            Some(';') => return Some(index + 1),
            _ if !goes_on => return Some(index + 1),
            _ => {}
        }
    }
    None
}

/// `lines` as one, if that fits. A lone string need not, since no break would help it.
fn on_one_line(lines: &[String]) -> Option<String> {
    // For each open bracket: whether it starts a tuple, and the depth and number of its members.
    let (mut joined, mut open) = (lines[0].clone(), Vec::<(bool, usize, usize)>::new());
    for (previous, line) in lines.iter().zip(&lines[1..]) {
        let text = line.trim_start();
        if let Some(before) = previous.strip_suffix(['(', '[']) {
            let is_call =
                before.ends_with(|last: char| last.is_alphanumeric() || matches!(last, '_' | '>' | '!'));
            open.push((previous.ends_with('(') && !is_call, indentation(line), 0));
        }
        if text.starts_with([')', ']']) {
            // The comma is what makes a tuple of one.
            if !matches!(open.pop()?, (true, _, 1)) && joined.ends_with(',') {
                joined.pop();
            }
        } else if !text.starts_with(['.', '[']) && !previous.ends_with(['(', '[']) || previous.ends_with(',')
        {
            joined.push(' ');
        } else if text.starts_with('[') && !previous.ends_with(['(', '[']) {
            return None;
        }
        if let Some((_, _, members)) = open.last_mut().filter(|(_, depth, _)| *depth == indentation(line)) {
            *members += usize::from(line.ends_with(','));
        }
        joined += text;
    }
    // Nor would one help a string that is too long even where it stands.
    let is_hopeless = lines.iter().any(|line| line.chars().count() > WIDTH && line.contains('"'));
    let is_string =
        matches!(lines, [opener, only, _] if opener.ends_with('(') && only.trim_start().starts_with('"'));
    (joined.chars().count() <= WIDTH || is_string || is_hopeless && joined.chars().count() <= 2 * WIDTH)
        .then_some(joined)
}

/// Lays out a call whose last argument is a closure as rustfmt does: on one line, or with the closure's block opened
/// on the line of the call. `lines` are those of the call.
fn hug_closure(lines: &[String]) -> Option<Vec<String>> {
    let [opener, arguments @ .., closer] = lines else { return None };
    let depth = indentation(opener);
    let head = arguments.iter().position(|line| line.trim_start().starts_with('|'))?;
    let is_argument = |line: &String| indentation(line) == depth + STEP && !is_remark(line);
    let is_plain = |line: &String| is_argument(line) && line.ends_with(',');
    if !arguments[..head].iter().all(is_plain)
        || !is_argument(&arguments[head])
        || !closer.trim_start().starts_with(')')
    {
        return None;
    }
    let (parameters, start) = arguments[head].trim_start()[1..].split_once("| ")?;
    let mut body = arguments[head + 1..].to_vec();
    if start == "{" {
        body.pop_if(|last| last.trim() == "}," && is_argument(last))?;
        body.iter().all(|line| indentation(line) > depth + STEP).then_some(())?;
        body.iter_mut().for_each(|line| _ = line.drain(..STEP));
    } else {
        body.insert(0, format!("{:width$}{start}", "", width = depth + STEP));
        let (last, others) = body.split_last_mut()?;
        (last.pop() == Some(',') && !others.iter().any(is_plain)).then_some(())?;
    }
    let before: String = arguments[..head].iter().map(|line| format!("{} ", line.trim())).collect();
    let (call, body, end) =
        (format!("{opener}{before}|{parameters}|"), mend_lines(body), closer.trim_start());
    if let [only] = &body[..]
        && !is_remark(only)
    {
        // prettyplease puts an assignment in a block, with a semicolon.
        let line = format!("{call} {}{end}", only.trim().trim_end_matches(';'));
        if line.chars().count() <= WIDTH && !only.trim_start().starts_with("let ") {
            return Some(vec![line]);
        }
    }
    Some([format!("{call} {{")].into_iter().chain(body).chain([format!("{:depth$}}}{end}", "")]).collect())
}

/// Opens a call that is the only argument of another on the line of that other. `lines` are those of the outer call.
fn hug_call(lines: &[String]) -> Option<Vec<String>> {
    let [opener, head, inner @ .., tail, end] = lines else { return None };
    let (call, last) = (format!("{opener}{}", head.trim_start()), tail.trim_start().strip_suffix(',')?);
    let is_tuple = opener.ends_with("((") || opener.ends_with(" (");
    let is_only = head.ends_with('(') && closer(lines, 1) == Some(lines.len() - 2) && last.starts_with(')');
    (is_only && !is_tuple && !is_remark(head) && call.chars().count() <= WIDTH).then(|| {
        let inner = inner.iter().map(|line| line[STEP.min(indentation(line))..].to_owned());
        let end = format!("{:depth$}{last}{}", "", end.trim_start(), depth = indentation(opener));
        [call].into_iter().chain(inner).chain([end]).collect()
    })
}

/// Fills the lines of a list of numbers. Gives how many of `lines` that takes the place of.
fn fill_numbers(lines: &[String], filled: &mut Vec<String>) -> usize {
    let is_numbers = |line: &&String| {
        line.contains(", ")
            && line.ends_with(',')
            && line.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b' '))
    };
    let (count, first) = (lines.iter().take_while(is_numbers).count(), filled.len());
    for number in lines[..count].iter().flat_map(|line| line.split_whitespace()) {
        match filled[first..].last_mut().filter(|last| last.len() + 1 + number.len() < WIDTH) {
            Some(last) => *last += &format!(" {number}"),
            None => filled.push(format!("{:depth$}{number}", "", depth = indentation(&lines[0]))),
        }
    }
    count
}

pub(super) fn mend(printed: &str) -> Vec<String> {
    mend_lines(printed.lines().map(str::to_owned).collect())
}

fn mend_lines(mut lines: Vec<String>) -> Vec<String> {
    let (mut mended, mut index) = (Vec::<String>::with_capacity(lines.len()), 0);
    while index < lines.len() {
        if lines.get(index + 1).is_some_and(|next| dangles(&lines[index], next)) {
            let end = closer(&lines, index + 1).filter(|_| lines[index + 1].ends_with(['(', '{']));
            lines[index + 1] = format!("{}{}", lines[index], lines[index + 1].trim_start());
            index += 1;
            for line in &mut lines[index + 1..=end.unwrap_or(index)] {
                line.drain(..STEP.min(indentation(line)));
            }
        }
        // A call that starts a longer condition has its arguments a step further in.
        let depth = indentation(&lines[index]);
        if lines[index].ends_with('(')
            && lines.get(index + 1).is_some_and(|next| indentation(next) == depth + 2 * STEP)
        {
            let end = (index + 1..lines.len()).find(|&end| indentation(&lines[end]) <= depth + STEP);
            let end = end
                .filter(|&end| lines[index + 1..end].iter().any(|line| line.trim_start().starts_with('|')));
            lines[index + 1..=end.unwrap_or(index)].iter_mut().for_each(|line| _ = line.drain(..STEP));
        }
        let filled = fill_numbers(&lines[index..], &mut mended);
        if filled > 0 {
            index += filled;
            continue;
        }
        let rest = &lines[index..];
        let joined = || {
            let count = extent(rest).filter(|&count| count > 1)?;
            Some((count, vec![on_one_line(&rest[..count])?]))
        };
        let call = || closer(rest, 0).filter(|_| rest[0].ends_with('(') && !is_remark(&rest[0]));
        let hugged = || call().and_then(|end| Some((end + 1, hug_closure(&rest[..=end])?)));
        let list = || {
            let end = call().filter(|&end| extent(&rest[..=end]) == Some(end + 1))?;
            Some((end + 1, vec![on_one_line(&rest[..=end])?]))
        };
        let replacement = joined().or_else(hugged).or_else(list);
        if let Some((end, nested)) =
            call().filter(|_| replacement.is_none()).and_then(|end| Some((end, hug_call(&rest[..=end])?)))
        {
            lines.splice(index + 2..=index + end, nested);
            index += 2;
            continue;
        }
        match replacement {
            // The last line may open something else.
            Some((count, mut replaced)) => {
                index += count - 1;
                lines[index] = replaced.pop().unwrap_or_default();
                mended.append(&mut replaced);
            }
            None => {
                let line = std::mem::take(&mut lines[index]);
                match mended.last_mut() {
                    Some(last)
                        if line.trim() == "{"
                            && indentation(last) == indentation(&line)
                            && last.ends_with(')')
                            && !is_remark(last) =>
                    {
                        *last += " {"
                    }
                    _ => mended.push(line),
                }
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
    fn a_closure_that_is_too_long_for_the_line_gets_a_block() {
        let long = "x".repeat(90);
        let printed = format!("guard(\n    basic,\n    |_| {long},\n);");
        assert_eq!(mend(&printed), ["guard(basic, |_| {", &format!("    {long}"), "});"]);
    }

    #[test]
    fn an_assignment_in_a_closure_needs_no_block() {
        assert_eq!(
            mend("f(\n    |_| {\n        a = g(\n            b,\n        );\n    },\n);"),
            ["f(|_| a = g(b));"]
        );
    }

    #[test]
    fn a_heading_and_nested_lists_join() {
        assert_eq!(mend("if a\n    && b\n{\n    c();\n}"), ["if a && b {", "    c();", "}"]);
        assert_eq!(
            mend("a\n    += f(\n        g(\n            b,\n        ),\n        c,\n    );"),
            ["a += f(g(b), c);"]
        );
    }

    #[test]
    fn a_call_that_is_the_only_argument_opens_on_the_same_line() {
        let long = format!("{},", "x".repeat(90));
        let printed = format!("f(\n    g(\n        {long}\n        {long}\n    ),\n);");
        assert_eq!(mend(&printed), ["f(g(", &format!("    {long}"), &format!("    {long}"), "));"]);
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
