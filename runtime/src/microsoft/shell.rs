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
        let mut console = self.console.borrow_mut();
        console.flush();
        if line.is_empty() {
            require(console.release_terminal());
            return shell.status().map(drop).map_err(Code::from).or_raise();
        }
        let output = shell.args([flag, &line]).stdin(Stdio::null()).output().map_err(Code::from).or_raise();
        for text in [output.stdout, output.stderr] {
            console.show(&self.encode(&String::from_utf8_lossy(&text).replace("\r\n", "\n")).0);
        }
        console.after_printing();
    }
}
