//! Reads criterion's results.

use std::path::PathBuf;

use bench::WORKLOADS;
use serde_json::Value;
use vm_core::Dispatch;

/// Criterion's folder, known to have every workload's results.
pub struct Results(PathBuf);

/// The mean that suits ratios: twice as fast and twice as slow cancel out.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// What follows a workload's name in the id of a machine's bench.
pub fn runner(machine: &str, dispatch: Dispatch) -> String {
    format!("{machine}/{dispatch}")
}

impl Results {
    /// Nothing, unless every workload has been timed in every way.
    pub fn read() -> Option<Self> {
        let target = match std::env::var_os("CARGO_TARGET_DIR") {
            Some(folder) => PathBuf::from(folder),
            None => testkit::repository().join("target"),
        };
        let results = Self(target.join("criterion"));

        let mut runners = vec!["lua".to_owned(), "rust".to_owned()];
        for machine in bench::machines() {
            runners.extend(Dispatch::ALL.map(|dispatch| runner(machine, dispatch)));
        }
        for workload in &WORKLOADS {
            for runner in &runners {
                results.nanoseconds(&format!("{}/{runner}", workload.name))?;
            }
        }
        Some(results)
    }

    /// One of the files of a bench's latest run.
    fn json(&self, id: &str, file: &str) -> Option<Value> {
        let bytes = std::fs::read(self.0.join(id).join("new").join(file)).ok()?;
        serde_json::from_slice(&bytes).ok()
    }

    /// A bench's median time.
    pub fn nanoseconds(&self, id: &str) -> Option<f64> {
        self.json(id, "estimates.json")?["median"]["point_estimate"].as_f64()
    }

    /// How many elements a bench goes through.
    pub fn elements(&self, id: &str) -> Option<f64> {
        self.json(id, "benchmark.json")?["throughput"]["Elements"].as_f64()
    }

    /// A workload's time under `lua`, `rust` or `MACHINE/STRATEGY`.
    pub fn time(&self, workload: &str, runner: &str) -> f64 {
        self.nanoseconds(&format!("{workload}/{runner}"))
            .expect("checked by `read`")
    }

    /// That time as a multiple of Lua's.
    pub fn ratio(&self, workload: &str, runner: &str) -> f64 {
        self.time(workload, runner) / self.time(workload, "lua")
    }

    /// The geometric mean of those multiples.
    pub fn mean(&self, runner: &str) -> f64 {
        let names = WORKLOADS.each_ref().map(|workload| workload.name);
        geometric_mean(names.map(|name| self.ratio(name, runner)))
    }
}
