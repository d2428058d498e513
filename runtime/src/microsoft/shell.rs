//! SHELL.

use std::process::{Command, Stdio};

use crate::core::error::{Code, OrRaise, require};
use crate::program::Basic;

impl Basic<'_> {
    /// `SHELL command`: runs it in the host's shell, and prints what it wrote. An empty command
    /// hands the terminal to a shell until that ends.
    #[track_caller]
    pub fn shell(&self, command: impl AsRef<[u8]>) {
        let line = self.aliases.decode(command.as_ref().trim_ascii());
        if line.eq_ignore_ascii_case("cls") {
            return self.cls();
        }
        self.require_unconfined("SHELL").or_raise();
        let (program, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        let mut shell = Command::new(program);
        shell.current_dir(self.file_system().current_folder()).env_clear();
        shell.envs(self.environment.variables().borrow().iter().map(|(name, value)| (name, value)));
        // Another converted program would write over this one's recording.
        shell.env_remove("BASIC_RECORD");
        let mut console = self.console.borrow_mut();
        console.flush();
        if line.is_empty() {
            self.tape.give_up("SHELL handed the terminal to a shell");
            self.tape.check();
            require(console.release_terminal());
            return shell.status().map(drop).map_err(Code::from).or_raise();
        }
        let run = || {
            let output = shell.args([flag, &line]).stdin(Stdio::null()).output()?;
            Ok(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).replace("\r\n", "\n"))
        };
        console.show(&self.encode(&self.tape.run_command(&line, run).or_raise()).0);
        console.after_printing();
    }
}
