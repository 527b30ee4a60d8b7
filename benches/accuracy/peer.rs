//! Runs Open3D, from a Python environment of its own in the user's cache.

use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cocircle::{Angle, Circle, Point};

use crate::scenes::Planted;

pub const PACKAGE: &str = "open3d-cpu==0.20.0";
const ROUNDS: &str = "1000000";

pub struct Peer {
    python: PathBuf,
}

impl Peer {
    /// Installs the package unless it is there.
    pub fn install() -> Result<Self, Box<dyn Error>> {
        let cache = (std::env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty()))
            .map(PathBuf::from)
            .or_else(|| Some(std::env::home_dir()?.join(".cache")))
            .ok_or("there is no cache folder; set XDG_CACHE_HOME")?;
        let environment = cache.join("cocircle/open3d");
        let python = environment.join("bin/python");
        if !python.exists() {
            eprintln!("installing {PACKAGE} into {}", environment.display());
            run(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
        }
        run(Command::new(&python).args(["-m", "pip", "install", "--quiet", PACKAGE]))?;
        run(Command::new(&python).args(["-c", "import open3d"])).map_err(|error| {
            format!("{error}; on Debian, Open3D needs the package libusb-1.0-0")
        })?;
        Ok(Self { python })
    }

    /// The circle in which its best plane cuts the sphere, and the seconds that its search took.
    pub fn search(&self, scene: &Planted) -> Result<(Circle, f64), Box<dyn Error>> {
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/accuracy/peer.py");
        // It is told the slab that matches the tolerance at the planted radius, which favours it.
        let threshold = scene.tolerance.radians() * scene.circle.radius().radians().sin();
        let mut child = (Command::new(&self.python).arg(script))
            .args([&threshold.to_string(), ROUNDS])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let mut input = child.stdin.take().ok_or("the peer has no standard input")?;
        for point in &scene.points {
            let (lat, lon) = (point.lat().to_radians(), point.lon().to_radians());
            writeln!(input, "{} {} {}", lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin())?;
        }
        drop(input);

        let output = String::from_utf8(child.wait_with_output()?.stdout)?;
        let numbers = output.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let [a, b, c, d, seconds] = numbers[..] else {
            return Err(format!("the peer printed \"{output}\"").into());
        };
        let center =
            Point::from_lat_lon(c.atan2(a.hypot(b)).to_degrees(), b.atan2(a).to_degrees())?;
        Ok((Circle::new(center, Angle::from_radians((-d).acos())), seconds))
    }
}

fn run(command: &mut Command) -> Result<(), Box<dyn Error>> {
    let status = command.status().map_err(|error| format!("{command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?}: {status}").into()) }
}
