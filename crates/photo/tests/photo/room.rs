//! A box with panels on its six faces, rendered by casting rays from a camera inside.

use cocircle_geometry::{Point, SeededRng};
use cocircle_photo::{Coverage, Line, Picture, Raster};
use glam::{DQuat, DVec2, DVec3};

use crate::tilted::rotation;

const RAYS_ACROSS: usize = 3;
const PANELS_ACROSS: usize = 2;

/// A rectangle on a face, from its least to its greatest corner.
struct Panel {
    corners: [DVec3; 2],
    shade: f64,
}

pub struct Room {
    /// Each face with its own panels after it.
    faces: Vec<Vec<Panel>>,
    pub rotation: DQuat,
}

/// How the lines compare with the edges.
#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    /// The edges longer than 10°, and those with a line whose pole is within 0.3°.
    pub long_edges: usize,
    pub found: usize,
    /// The lines, and those whose ends and middle lie within 0.5° of one edge.
    pub lines: usize,
    pub real: usize,
}

impl Room {
    pub fn new(random: &mut SeededRng) -> Self {
        let mut reach = || {
            DVec3::new(random.uniform(1.5, 4.0), random.uniform(1.5, 4.0), random.uniform(1.1, 1.7))
        };
        let walls = [-reach(), reach()];
        let face = |index: usize| {
            let axis = index / 2;
            let corners = walls.map(|mut corner| {
                corner[axis] = walls[index % 2][axis];
                corner
            });
            let shade = 70.0 + 22.0 * index as f64;
            let mut panels = vec![Panel { corners, shade }];
            for slot in 0..PANELS_ACROSS * PANELS_ACROSS {
                let corner = |within: std::ops::Range<f64>| {
                    let mut share = DVec3::ZERO;
                    for (step, place) in [(1, slot % PANELS_ACROSS), (2, slot / PANELS_ACROSS)] {
                        share[(axis + step) % 3] = (place as f64
                            + random.uniform(within.start, within.end))
                            / PANELS_ACROSS as f64;
                    }
                    corners[0] + (corners[1] - corners[0]) * share
                };
                let corners = [0.1..0.35, 0.65..0.9].map(corner);
                panels.push(Panel {
                    corners,
                    shade: shade + random.choose(&[-1.0, 1.0]) * random.uniform(20.0, 60.0),
                });
            }
            panels
        };
        Self { faces: (0..6).map(face).collect(), rotation: rotation(random, 30.0) }
    }

    fn shade(&self, ray: DVec3) -> f64 {
        let face = |axis: usize| &self.faces[2 * axis + usize::from(ray[axis] > 0.0)];
        let distances =
            DVec3::from([0, 1, 2].map(|axis| face(axis)[0].corners[0][axis] / ray[axis])).abs();
        let hit = ray * distances.min_element();
        let holds = |panel: &&Panel| {
            hit.clamp(panel.corners[0], panel.corners[1]).distance_squared(hit) < 1e-18
        };
        face(distances.min_position()).iter().rfind(holds).unwrap().shade
    }

    /// With noise of 2 grey levels.
    pub fn render(&self, width: usize, random: &mut SeededRng) -> Picture {
        let raster = Raster { width, height: width / 2, coverage: Coverage::WHOLE };
        let pixel = |index: usize| {
            let corner = DVec2::new((index % width) as f64, (index / width) as f64);
            let ray = |nth: usize| {
                let within = (DVec2::new((nth % RAYS_ACROSS) as f64, (nth / RAYS_ACROSS) as f64)
                    + 0.5)
                    / RAYS_ACROSS as f64;
                self.shade(self.rotation.inverse() * raster.point_at(corner + within).vector())
            };
            let rays = RAYS_ACROSS * RAYS_ACROSS;
            [((0..rays).map(ray).sum::<f64>() / rays as f64 + 2.0 * random.normal()).round() as u8;
                3]
        };
        Picture { raster, pixels: (0..width * width / 2).map(pixel).collect() }
    }

    /// The ends of every edge in the photo, each edge once.
    fn edges(&self) -> Vec<[Point; 2]> {
        let mut edges = Vec::new();
        for (index, face) in self.faces.iter().enumerate() {
            for &Panel { corners: [least, most], .. } in face {
                let [one, other] =
                    [1, 2].map(|step| least + (most - least) * DVec3::AXES[(index / 2 + step) % 3]);
                for ends in [[least, one], [least, other], [one, most], [other, most]] {
                    let ends = ends.map(|end| Point::from_vector(self.rotation * end).unwrap());
                    let is_same = |known: &[Point; 2]| {
                        (0..2).all(|end| known[end].distance(ends[end]).radians() < 1e-9)
                    };
                    if !edges.iter().any(is_same) {
                        edges.push(ends);
                    }
                }
            }
        }
        edges
    }

    pub fn compare(&self, lines: &[Line], tally: &mut Comparison) {
        let edges = self.edges();
        let pole = |[start, end]: &[Point; 2]| {
            Point::from_vector(start.vector().cross(end.vector())).unwrap()
        };
        let lies_on = |line: &Line, edge: &[Point; 2]| {
            [0.0, 0.5, 1.0].map(|share| line.at(share)).iter().all(|&point| {
                let detour =
                    point.distance(edge[0]) + point.distance(edge[1]) - edge[0].distance(edge[1]);
                (point.distance(pole(edge)).degrees() - 90.0).abs() < 0.5 && detour.degrees() < 1.0
            })
        };
        for edge in edges.iter().filter(|[start, end]| start.distance(*end).degrees() > 10.0) {
            let is_its = |line: &Line| {
                lies_on(line, edge)
                    && line.pole.facing(pole(edge)).distance(pole(edge)).degrees() < 0.3
            };
            tally.long_edges += 1;
            tally.found += usize::from(lines.iter().any(is_its));
        }
        tally.lines += lines.len();
        tally.real +=
            lines.iter().filter(|line| edges.iter().any(|edge| lies_on(line, edge))).count();
    }
}
