//! Reads criterion's results.

use std::path::PathBuf;

use bench::WORKLOADS;
use serde_json::Value;
use vm_core::Dispatch;
use vmzoo::MACHINES;

/// Criterion's folder, known to have every workload's results.
pub struct Results(PathBuf);

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// Each machine under each strategy.
pub fn runners() -> impl Iterator<Item = (&'static str, Dispatch)> {
    MACHINES
        .iter()
        .flat_map(|machine| Dispatch::ALL.map(|dispatch| (machine.name(), dispatch)))
}

impl Results {
    pub fn read() -> Option<Self> {
        let target = std::env::var_os("CARGO_TARGET_DIR")
            .map_or(testkit::repository().join("target"), PathBuf::from);
        let results = Self(target.join("criterion"));
        let ids = || {
            runners()
                .map(|(machine, dispatch)| format!("{machine}/{dispatch}"))
                .chain(["lua".into(), "rust".into()])
        };
        let has = |workload: &str| {
            ids().all(|id| results.nanoseconds(&format!("{workload}/{id}")).is_some())
        };
        WORKLOADS
            .iter()
            .all(|workload| has(workload.name))
            .then_some(results)
    }

    fn json(&self, id: &str, file: &str) -> Option<Value> {
        serde_json::from_slice(&std::fs::read(self.0.join(id).join("new").join(file)).ok()?).ok()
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
        geometric_mean(
            WORKLOADS
                .iter()
                .map(|workload| self.ratio(workload.name, runner)),
        )
    }
}
