//! Keys that are typed from a script, such as `Ada{Enter}{Wait 2}{Left}`.

use std::collections::VecDeque;

use super::key::{ALT, CONTROL, Key, SHIFT};

/// A key comes only once the program has looked for this long, or else the loops that empty the
/// keyboard's buffer would swallow the script.
const REACTION_TIME: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Script {
    /// Each key, after its wait.
    keys: VecDeque<(f64, Key)>,
    /// When the next key comes, once the program has looked for it.
    due: Option<f64>,
}

fn key_named(name: &str) -> Option<Key> {
    let (mut name, mut shifts) = (name, 0);
    while let Some((prefix, rest)) = name.split_once('+').filter(|(prefix, _)| !prefix.is_empty()) {
        let known = [("Shift", SHIFT), ("Ctrl", CONTROL), ("Alt", ALT)];
        (name, shifts) = (rest, shifts | known.iter().find(|known| known.0.eq_ignore_ascii_case(prefix))?.1);
    }
    Some(name.parse().map(Key::typed).ok().or_else(|| Key::named(name))?.with(shifts))
}

impl Script {
    pub fn parse(mut text: &str) -> Option<Self> {
        let (mut keys, mut wait) = (VecDeque::new(), REACTION_TIME);
        while let Some(first) = text.chars().next() {
            text = &text[first.len_utf8()..];
            let mut key = Key::typed(first);
            if first == '{' {
                let name;
                (name, text) = text.split_once('}')?;
                if let Some(seconds) = name.to_ascii_lowercase().strip_prefix("wait ") {
                    wait += seconds.parse().ok().filter(|seconds: &f64| (0.0..1e9).contains(seconds))?;
                    continue;
                }
                key = key_named(name)?;
            }
            keys.push_back((std::mem::replace(&mut wait, REACTION_TIME), key));
        }
        Some(Self { keys, due: None })
    }

    pub fn has_ended(&self) -> bool {
        self.keys.is_empty()
    }

    /// The next key, if its time has come.
    pub fn key_at(&mut self, now: f64) -> Option<Key> {
        let &(wait, key) = self.keys.front()?;
        (*self.due.get_or_insert(now + wait) <= now).then(|| {
            self.due = None;
            self.keys.pop_front();
            key
        })
    }
}
