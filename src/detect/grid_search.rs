//! The paper's search: vote, take the peak, unvote, and again.

use super::peaks::Standings;
use super::{Ballot, Crew, Detection, Done, Event, GridSearch, Peak, Settings, Stopped, Task};
use crate::hough::{Cell, Picture, Window};

/// Shorter tasks cost more in messages than they gain from sharing.
const SHORTEST_MILLISECONDS: f64 = 0.3;

/// Roughly how long one core takes for a full sweep in a browser.
pub fn milliseconds(search: GridSearch, points: usize) -> f64 {
    const PER_VOTER: f64 = 4e-6;
    const PER_CELL: f64 = 2e-6;
    let (grid, passes) = (search.transform.grid(), f64::from(search.transform.passes()));
    let voters = points as f64 / f64::from(search.stride);
    // A curve is at most 2ρ high, and the finer the cells, the more ends are in doubt.
    let share = (search.transform.radius().degrees() / 90.0 + 2.0 / passes).min(0.8);
    let widest = f64::from(grid.widest());
    voters * passes * share * PER_VOTER * (1.0 + widest / 10_000.0)
        + widest * f64::from(grid.rings()) * 0.64 * PER_CELL
}

pub(super) async fn circles(
    crew: &impl Crew,
    search: GridSearch,
    settings: &Settings,
    window: Option<Window>,
) -> Result<Detection, Stopped> {
    let mut ballot = Ballot { search, through: settings.through(), earlier: Vec::new() };
    let mut picture = window.map(Picture::blank);
    // Each later circle costs about a fifth of the first.
    let done = |circles: usize| (circles as f64 + 4.0) / (settings.circles() as f64 + 4.0);

    crew.tell(Event::Next(0.0..done(1)));
    let everywhere: Vec<u32> = (0..search.transform.passes()).collect();
    let mut standings =
        Standings::new(&ballot, sweep(crew, &ballot, &everywhere, picture.as_mut()).await?);
    crew.tell(Event::Swept);

    let mut descriptions = Vec::new();
    while let Some(peak) = standings.leader() {
        descriptions.push(Task::Describe { ballot: ballot.clone(), peak });
        let found = descriptions.len();
        if found == settings.circles() {
            break;
        }
        ballot.earlier.push(peak.cell());
        standings.next_round();
        let (mut most, mut from) = (everywhere.len().div_ceil(8), done(found));
        while let passes @ [_, ..] = &standings.contenders(most)[..] {
            let to = from.midpoint(done(found + 1));
            crew.tell(Event::Next(from..to));
            standings.update(&ballot, sweep(crew, &ballot, passes, None).await?);
            (most, from) = (most * 3, to);
        }
    }

    crew.tell(Event::Next(1.0..1.0));
    let described = |done| match done {
        Done::Described(found) => Ok(*found),
        _ => Err(Stopped),
    };
    let circles =
        crew.run(descriptions).await?.into_iter().map(described).collect::<Result<_, _>>()?;
    Ok(Detection { circles, notes: Vec::new(), picture })
}

/// The votes of the winning cell.
pub async fn best_count(crew: &impl Crew, ballot: &Ballot) -> Result<u32, Stopped> {
    let everywhere: Vec<u32> = (0..ballot.search.transform.passes()).collect();
    let standings = Standings::new(ballot, sweep(crew, ballot, &everywhere, None).await?);
    Ok(standings.leader().map_or(0, |peak| peak.votes))
}

/// A window of the accumulator.
pub async fn picture(
    crew: &impl Crew,
    ballot: &Ballot,
    window: Window,
) -> Result<Picture, Stopped> {
    let mut passes: Vec<u32> =
        window.rings().map(|ring| ballot.search.transform.pass_of(ring)).collect();
    passes.sort_unstable();
    passes.dedup();
    let mut picture = Picture::blank(window);
    sweep(crew, ballot, &passes, Some(&mut picture)).await?;
    Ok(picture)
}

/// The indices of the points that vote for `cell`.
pub async fn voters_of(crew: &impl Crew, ballot: Ballot, cell: Cell) -> Result<Vec<u32>, Stopped> {
    match crew.run(vec![Task::Voters { ballot, cell }]).await?.pop() {
        Some(Done::Voters(voters)) => Ok(voters),
        _ => Err(Stopped),
    }
}

/// Deals `passes` out in slices, and gives the peak of each.
async fn sweep(
    crew: &impl Crew,
    ballot: &Ballot,
    passes: &[u32],
    mut picture: Option<&mut Picture>,
) -> Result<Vec<Peak>, Stopped> {
    let share = passes.len() as f64 / f64::from(ballot.search.transform.passes());
    let cost = milliseconds(ballot.search, crew.points()) * share;
    // Rings differ in cost, so each hand gets several slices.
    let for_balance = (cost / SHORTEST_MILLISECONDS).min(3.0 * crew.hands() as f64);
    let slices = (cost / crew.slice_milliseconds()).max(for_balance).ceil().max(1.0) as usize;
    let window = picture.as_ref().map(|picture| &picture.window);
    let task = |passes: &[u32]| Task::Sweep {
        ballot: ballot.clone(),
        passes: passes.to_vec(),
        window: window.cloned(),
    };
    let tasks = passes.chunks(passes.len().div_ceil(slices)).map(task).collect();

    let mut all = Vec::with_capacity(passes.len());
    for done in crew.run(tasks).await? {
        let Done::Swept { peaks, rows, values } = done else { return Err(Stopped) };
        all.extend(peaks);
        if let Some(picture) = &mut picture {
            picture.merge(&rows, &values);
        }
    }
    Ok(all)
}
