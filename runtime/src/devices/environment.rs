//! The program's arguments and environment variables.

use std::cell::{OnceCell, RefCell};

/// The program's own copy of the environment, so that ENVIRON changes no other thread's.
pub(crate) struct Environment {
    arguments: Option<Vec<String>>,
    variables: OnceCell<RefCell<Vec<(String, String)>>>,
}

impl Environment {
    pub(crate) fn new(arguments: Option<Vec<String>>) -> Self {
        Self { arguments, variables: OnceCell::new() }
    }

    pub(crate) fn arguments(&self) -> Vec<String> {
        let of_process = || std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
        self.arguments.clone().unwrap_or_else(of_process)
    }

    pub(crate) fn variables(&self) -> &RefCell<Vec<(String, String)>> {
        self.variables.get_or_init(|| {
            let pairs = std::env::vars_os();
            RefCell::new(
                pairs
                    .map(|pair| (pair.0.to_string_lossy().into(), pair.1.to_string_lossy().into()))
                    .collect(),
            )
        })
    }
}
