use crate::testing::random_instance;
use crate::{ContactModel, Instance, Options, Solution, rng, solve};

fn solved(instance: &Instance, algorithm: &str, model: ContactModel) -> Solution {
    solve(instance, algorithm, &Options { model, ..Options::default() }).unwrap()
}

#[test]
fn exact_agrees_with_enumerate() {
    let mut rng = rng::seeded(1);
    for round in 0..120 {
        let instance = random_instance(&mut rng, round % 6, [1, 2, 3, 20][round / 6 % 4], 0.9);
        for model in ContactModel::ALL {
            let exact = solved(&instance, "exact", model);
            assert!(exact.optimal);
            assert_eq!(exact.profit, solved(&instance, "enumerate", model).profit, "{model} {instance:?}");
        }
    }
}
