//! Runs the plain and the optimised translation of each random program, and reports where they differ.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use basic2rs::{ControlFlow, Options, Pass, Severity};

use crate::batch::{Ending, Run, Runtime};
use crate::case::Case;
use crate::random::Sample;

/// Programs in one run of rustc. Fewer repeat more of its generic code, and more take more memory.
const BATCH: usize = 200;
/// Lines of output that a report shows, on each side of the first difference.
const CONTEXT: usize = 6;

/// What the two translations of a program did.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The program.
    pub sample: Sample,
    /// The reference.
    pub plain: Run,
    /// With the optional passes.
    pub optimised: Run,
}

impl Comparison {
    /// Whether both did the same, and that is something that a BASIC program can do.
    pub fn is_sound(&self) -> bool {
        self.plain == self.optimised && !matches!(self.plain.ending, Ending::Fault(_))
    }
}

/// Translates, compiles and runs programs in folders of its own.
#[derive(Debug)]
pub struct Comparer {
    runtime: Runtime,
    scratch: PathBuf,
}

impl Comparer {
    /// Builds the runtime under `scratch`.
    pub fn new(scratch: &Path) -> Self {
        Self { runtime: Runtime::build(scratch), scratch: scratch.into() }
    }

    /// Compares the programs of `seeds`, on all processors.
    pub fn compare(&self, seeds: &[u64]) -> Vec<Comparison> {
        let batches = Mutex::new(seeds.chunks(BATCH));
        let work = |worker: usize| {
            let taken = std::iter::from_fn(|| batches.lock().unwrap().next());
            Vec::from_iter(taken.flat_map(|batch| self.compare_batch(worker, batch)))
        };
        let mut all: Vec<_> = std::thread::scope(|scope| {
            let workers = 0..std::thread::available_parallelism().unwrap().get();
            let threads: Vec<_> = workers.map(|worker| scope.spawn(move || work(worker))).collect();
            threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
        });
        all.sort_by_key(|comparison| comparison.sample.seed);
        all
    }

    fn compare_batch(&self, worker: usize, seeds: &[u64]) -> Vec<Comparison> {
        let samples: Vec<_> = seeds.iter().copied().map(Sample::new).collect();
        let jobs = samples.iter().flat_map(|sample| {
            [Options::new().plain(true), optimised(sample).0]
                .map(|options| (&sample.case, translate(&sample.case, options)))
        });
        let runs = self.run_all(worker, &jobs.collect::<Vec<_>>());
        let comparison = |(sample, pair): (Sample, &[Run])| Comparison {
            sample,
            plain: pair[0].clone(),
            optimised: pair[1].clone(),
        };
        samples.into_iter().zip(runs.chunks(2)).map(comparison).collect()
    }

    fn run_all(&self, worker: usize, jobs: &[(&Case, Result<String, String>)]) -> Vec<Run> {
        let programs =
            jobs.iter().filter_map(|(case, rust)| Some((rust.as_deref().ok()?, case.input.as_str())));
        let folder = self.scratch.join(format!("lowerings-{worker}"));
        let mut runs = self.runtime.run_all(&folder, &programs.collect::<Vec<_>>()).into_iter();
        jobs.iter()
            .map(|job| {
                job.1.as_ref().map_or_else(|reason| Run::fault(reason.clone()), |_| runs.next().unwrap())
            })
            .collect()
    }

    /// The passes without any one of which the optimised translation does what the plain one does.
    fn suspects(&self, Comparison { sample, plain, .. }: &Comparison) -> Vec<Pass> {
        let (case, options) = (&sample.case, optimised(sample).0);
        let usual = translate(case, options.clone());
        let without = |pass| (pass, (case, translate(case, options.clone().skip_pass(pass))));
        let (passes, jobs): (Vec<_>, Vec<_>) =
            optional_passes().map(without).filter(|(_, job)| job.1 != usual).unzip();
        passes
            .into_iter()
            .zip(self.run_all(0, &jobs))
            .filter(|(_, run)| run == plain)
            .map(|(pass, _)| pass)
            .collect()
    }

    /// The seed, the program, both outcomes, and the passes that may be at fault.
    pub fn report(&self, comparison: &Comparison) -> String {
        let Comparison { sample: Sample { case, .. }, plain, .. } = comparison;
        let pairs = plain.output.lines().zip(comparison.optimised.output.lines());
        let skipped = pairs.take_while(|(first, second)| first == second).count().saturating_sub(CONTEXT);
        let describe = |run: &Run| {
            let lines = run.output.lines().skip(skipped).take(2 * CONTEXT);
            format!("{}{:?}", lines.map(|line| format!("{line:.200}\n")).collect::<String>(), run.ending)
        };
        let mut report = format!("=== {}\n{}", case.name, case.source);
        if !case.input.is_empty() {
            report += &format!("--- input, one on each line\n{}\n", case.input.replace('\n', " "));
        }
        report += &format!("--- plain, from line {} of its output\n{}\n", skipped + 1, describe(plain));
        report += &format!(
            "--- optimised{}\n{}\n",
            optimised(&comparison.sample).1,
            describe(&comparison.optimised)
        );
        if !matches!(plain.ending, Ending::Fault(_)) {
            report +=
                &format!("--- they agree without any one of these passes: {:?}\n", self.suspects(comparison));
        }
        report
    }
}

/// Those that the plain translation skips.
pub fn optional_passes() -> impl Iterator<Item = Pass> {
    Pass::all().filter(|pass| pass.is_optional())
}

/// How a program is optimised, and what a report says of that. A few get an option with which the later
/// passes see other code than they usually do.
fn optimised(sample: &Sample) -> (Options, String) {
    const PERIOD: u64 = 17;
    match sample.seed % PERIOD {
        1 | 9 => (Options::new().control_flow(ControlFlow::StateMachine), ", as a state machine".into()),
        2 => (Options::new().annotate(true), ", annotated".into()),
        3 => {
            let passes: Vec<_> = optional_passes().collect();
            let pass = passes[(sample.seed / PERIOD) as usize % passes.len()];
            (Options::new().skip_pass(pass), format!(", without the pass `{pass}`"))
        }
        _ => (Options::new(), String::new()),
    }
}

/// The Rust, or why there is none.
fn translate(case: &Case, options: Options) -> Result<String, String> {
    let translation =
        catch_unwind(AssertUnwindSafe(|| case.translate(options.library(true)))).map_err(|panic| {
            let message =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
            format!("the translator panicked: {}", message.unwrap_or_default())
        })?;
    let error = translation.diagnostics().iter().find(|diagnostic| diagnostic.severity() == Severity::Error);
    match error {
        Some(error) => Err(format!("the translator refused line {}: {}", error.line(), error.message())),
        None => Ok(translation.rust().unwrap().into()),
    }
}
