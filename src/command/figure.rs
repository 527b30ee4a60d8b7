//! `--projection`: how `--format svg` shows the sphere.

use clap::ValueEnum;
use cocircle::Projection;
use cocircle::io::Export;

use crate::command::failure::Failure;
use crate::command::formats::ResultFormat;

#[derive(Clone, Copy, clap::Args)]
pub struct FigureFlags {
    /// The view of --format svg [default: to suit the points]
    #[arg(long, value_enum)]
    projection: Option<ProjectionFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ProjectionFlag {
    /// Orthographic
    Globe,
    /// The equal-area net of the lower hemisphere
    Stereonet,
    /// The equal-angle net
    EqualAngle,
    /// Hammer's map of the world or the sky
    EqualArea,
    /// Longitude across and latitude up
    LonLat,
}

impl FigureFlags {
    pub fn check(&self, format: ResultFormat) -> Result<(), Failure> {
        if self.projection.is_some() && format != ResultFormat::Svg {
            return Err(Failure::usage("--projection means nothing without --format svg"));
        }
        Ok(())
    }

    pub fn apply<'a>(&self, export: Export<'a>) -> Export<'a> {
        let Some(projection) = self.projection else { return export };
        export.projection(match projection {
            ProjectionFlag::Globe => Projection::Globe,
            ProjectionFlag::Stereonet => Projection::Stereonet,
            ProjectionFlag::EqualAngle => Projection::EqualAngle,
            ProjectionFlag::EqualArea => Projection::EqualArea,
            ProjectionFlag::LonLat => Projection::LonLat,
        })
    }
}
