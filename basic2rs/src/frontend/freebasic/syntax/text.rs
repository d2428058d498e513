//! String literals.

/// The bytes of a string literal. `escapes` is whether a backslash means something without a `!`.
pub(crate) fn unquote(literal: &str, escapes: bool, upper_half: &[char]) -> Vec<u8> {
    let escapes = literal.starts_with('!') || escapes && !literal.starts_with('$');
    let (mut bytes, mut characters) =
        (Vec::new(), literal.chars().skip_while(|&first| first != '"').skip(1).peekable());
    while let Some(character) = characters.next() {
        match character {
            '"' if characters.next().is_none() => {}
            '\\' if escapes => {
                characters.next_if_eq(&'&');
                let letter = characters.next_if(|next| !next.is_ascii_digit());
                let (radix, count) = match letter.map(|letter| letter.to_ascii_lowercase()) {
                    None => (10, 3),
                    Some('h' | 'x') => (16, 2),
                    Some('u') => (16, 4),
                    Some('o') => (8, 3),
                    Some('b') if characters.peek().is_some_and(|next| next.is_digit(2)) => (2, 8),
                    Some(letter) => {
                        let control = "abtnvfr".find(if letter == 'l' { 'n' } else { letter });
                        bytes.extend(
                            control.map_or(letter.to_string().into_bytes(), |index| vec![7 + index as u8]),
                        );
                        continue;
                    }
                };
                let digits =
                    std::iter::from_fn(|| characters.next_if(|next| next.is_digit(radix))?.to_digit(radix));
                match digits.take(count).fold(0, |code, digit| code * radix + digit) {
                    code if count == 4 => bytes.extend(String::from_iter(char::from_u32(code)).bytes()),
                    code => bytes.push(code as u8),
                }
            }
            _ if !upper_half.is_empty() && !character.is_ascii() => {
                bytes.push(
                    upper_half
                        .iter()
                        .position(|&known| known == character)
                        .map_or(b'?', |index| 128 + index as u8),
                );
            }
            _ => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}
