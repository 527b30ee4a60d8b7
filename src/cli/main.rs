//! The command at a terminal: arguments in, progress bars, and the result out.

use std::ops::ControlFlow;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use cocircle::command::{Command, CommandError, Event};
use indicatif::{ProgressBar, ProgressStyle};

const MIN_TIME_FOR_A_BAR: Duration = Duration::from_millis(200);
const BAR_STEPS: u64 = 1000;

/// Shows messages at once, and a bar once a task takes a while and if standard error is a terminal.
struct Terminal {
    bar: Option<ProgressBar>,
    quiet_since: Instant,
}

impl Terminal {
    fn show(&mut self, event: Event) {
        match event {
            Event::Progress { task, fraction, .. }
                if self.quiet_since.elapsed() > MIN_TIME_FOR_A_BAR =>
            {
                let bar = self.bar.get_or_insert_with(|| {
                    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%");
                    ProgressBar::new(BAR_STEPS)
                        .with_style(style.expect("a valid template"))
                        .with_message(task)
                });
                bar.set_position((fraction * BAR_STEPS as f64) as u64);
            }
            Event::Progress { .. } => {}
            message => {
                self.clear();
                message.print();
            }
        }
    }

    fn clear(&mut self) {
        self.bar.take().inspect(ProgressBar::finish_and_clear);
        self.quiet_since = Instant::now();
    }
}

fn run() -> Result<(), CommandError> {
    let mut terminal = Terminal { bar: None, quiet_since: Instant::now() };
    let outcome = Command::parse(std::env::args_os().skip(1))?.run(|event| {
        terminal.show(event);
        ControlFlow::Continue(())
    });
    terminal.clear();
    outcome?.write(&mut std::io::stdout().lock())
}

fn main() -> ExitCode {
    run().map_or_else(|error| error.report(), |()| ExitCode::SUCCESS)
}
