//! Frames in experiments: those of an instance, and those that `frame_fill` adds.

use crate::support::{Lab, PATH, column, layout, parse_csv};

#[test]
fn an_outside_solver_is_told_the_space_and_held_to_it() {
    let lab = Lab::new();
    let space = r#"{"version": 2, "frame": {"width": 5, "height": 1}, "obstacles": [{"x": 3, "y": 0, "width": 1, "height": 1}],"#;
    lab.write("path.json", &PATH.replacen('{', space, 1));
    let answers = [
        ("inside", 4.0, ""),
        ("blocked", 2.5, r#"box "c", 1x1 at (2.5, 0), overlaps the obstacle"#),
        ("outside", 9.0, "not inside the frame"),
    ];
    let scripts = answers.map(|(name, x, _)| (name, format!("grep -q obstacles && echo '{}'", layout(x, ""))));
    lab.script_spec("", &scripts.each_ref().map(|(name, script)| (*name, script.as_str())));
    lab.crown("experiment spec.toml --out out").expect(1).says("2 invalid runs");
    for (row, (name, _, fault)) in lab.rows("out").iter().zip(answers) {
        assert!(row["message"].contains(fault) && (row["status"] == "ok") == fault.is_empty(), "{name}: {row:?}");
    }
}

#[test]
fn the_same_boxes_in_another_space_are_another_instance() {
    let lab = Lab::new();
    let triangle = PATH.replace(r#""edges": ["#, r#""edges": [{"source": "a", "target": "c", "profit": 1}, "#);
    let in_space = |space: &str| triangle.replacen('{', &format!(r#"{{"version": 2, {space},"#), 1);
    lab.write("set/a.json", &triangle);
    lab.write("set/b.json", &in_space(r#""frame": {"width": 3, "height": 1}"#));
    lab.write("set/c.json", &in_space(r#""obstacles": [{"x": 0, "y": 0, "width": 1, "height": 1}]"#));
    lab.write("set/d.json", &in_space(r#""obstacles": []"#).replacen(r#""a","#, r#""a", "pin": {"x": 0, "y": 0},"#, 1));
    lab.write("spec.toml", "instances = 'set'\nalgorithms = 'exact'");
    lab.run("out");
    let rows = lab.rows("out");
    assert_eq!(column(&rows, "best_known"), ["6", "5", "6", "6"]);
    assert_eq!(column(&rows, "instance_hash").into_iter().collect::<std::collections::BTreeSet<_>>().len(), 4);
}

#[test]
fn a_frame_costs_what_the_optima_say_and_one_that_is_too_full_is_left_out() {
    let lab = Lab::new();
    // Three unit squares need a frame of 3 by 1 or of 2 by 2, and only in the second do all three touch.
    lab.write(
        "path.json",
        &PATH.replace(r#""edges": ["#, r#""edges": [{"source": "a", "target": "c", "profit": 1}, "#),
    );
    let grids = "[[grid]]\n[[grid]]\naspect = '3:1'\nframe_fill = [0.25, 0.9]\n[[grid]]\nframe_fill = [0.75, 0.9]\n";
    lab.write("spec.toml", &format!("analysis = 'frames'\ninstances = 'path.json'\nalgorithms = 'auto'\n{grids}"));
    lab.run("out").says("left out 1 run");
    assert_eq!(column(&lab.rows("out"), "profit"), ["6", "6", "5", "6"]);
    assert_eq!(column(&parse_csv(&lab.read("out/frames.csv")), "mean"), ["100.0", "83.3", "100.0"]);

    lab.write("spec.toml", "instances = 'path.json'\nalgorithms = 'auto'\nframe_fill = 1.5\n");
    lab.crown("experiment spec.toml --out other").expect(1).says("`frame_fill` is 1.5");
}
