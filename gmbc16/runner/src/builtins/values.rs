//! The kinds of values, arrays, and variables that are named as the game runs.

use super::{Args, Body, Builtin, builtin, command, done, function, give};
use crate::error::{Result, fail};
use crate::game::scope;
use crate::runner::Runner;
use crate::value::{Array, Kind, ROW_STRIDE, Value};
use crate::variables::by_name::{self, get as named};

pub(super) static TABLE: &[Builtin] = &[
    builtin("script_execute action_execute_script", 1, Body::Script),
    command("show_debug_message", 1, |vm, a| {
        done(vm.outbox.print(&*vm.text(a, 0)))
    }),
    command("show_error", 1, |vm, a| fail!("{}", vm.text(a, 0))),
    function("is_real is_numeric", 1, |_, a| give(a.value(0).is_number())),
    function("is_string", 1, |_, a| give(a.value(0).is_string())),
    function("is_array", 1, |_, a| give(a.value(0).as_array().is_some())),
    function("is_undefined", 1, |_, a| give(a.value(0).is_undefined())),
    function("is_int64", 1, |_, a| {
        give(matches!(a.value(0).kind(), Kind::Long(_)))
    }),
    function(
        "is_bool is_int32 is_ptr is_vec3 is_vec4 is_matrix",
        1,
        |_, _| give(false),
    )
    .stand_in(),
    function("typeof", 1, |vm, a| {
        vm.give_text(match a.value(0).kind() {
            Kind::Real(_) => "number",
            Kind::Long(_) => "int64",
            Kind::Literal(_) | Kind::Text(_) => "string",
            Kind::Array(_) => "array",
            Kind::Undefined | Kind::Unset => "undefined",
        })
    }),
    function("bool", 1, |_, a| give(a.truth(0))),
    function("int64", 1, |vm, a| {
        let exact = vm
            .heap
            .integer(a.value(0))
            .or_else(|| vm.text(a, 0).trim().parse().ok());
        give(vm.heap.new_integer(exact.unwrap_or(a[0] as i64)))
    }),
    // Arrays.
    function("array_length_1d", 1, |vm, a| {
        give(
            vm.heap
                .array(a.value(0))
                .map_or(0, |array| array.first.len()),
        )
    }),
    function("array_length_2d", 2, |vm, a| {
        give(
            vm.heap
                .array(a.value(0))
                .map_or(0, |it| it.row(a.position(1)).len()),
        )
    }),
    function("array_height_2d", 1, |vm, a| {
        give(
            vm.heap
                .array(a.value(0))
                .map_or(0, |array| array.rows().count()),
        )
    }),
    function("array_create", 1, |vm, a| {
        let fill = a.values.get(1).copied().unwrap_or(Value::ZERO);
        give(vm.heap.new_array(Array::of(vec![
            fill;
            index(0.0, (a[0] - 1.0).max(0.0))?
                + usize::from(a[0] >= 1.0)
        ])))
    }),
    function("@@NewGMLArray@@", 0, |vm, a| {
        give(vm.heap.new_array(Array::of(a.values.to_vec())))
    }),
    function("array_get", 2, |vm, a| element(vm, a, index(0.0, a[1])?)),
    function("array_get_2D", 3, |vm, a| {
        element(vm, a, index(a[1], a[2])?)
    }),
    // `a[@ i] = x` compiles to these. They write in place, whoever owns the array.
    function("array_set array_set_pre", 3, |vm, a| {
        store(vm, a, index(0.0, a[1])?, a.value(2))
    }),
    function("array_set_2D array_set_2D_pre", 4, |vm, a| {
        store(vm, a, index(a[1], a[2])?, a.value(3))
    }),
    function("array_set_post", 3, |vm, a| {
        exchange(vm, a, index(0.0, a[1])?, a.value(2))
    }),
    function("array_set_2D_post", 4, |vm, a| {
        exchange(vm, a, index(a[1], a[2])?, a.value(3))
    }),
    command("array_copy", 5, |vm, a| {
        let items: Vec<_> = array(vm, a.value(2))?
            .first
            .iter()
            .skip(a.size(3))
            .take(a.size(4))
            .copied()
            .collect();
        (0..).zip(items).try_for_each(|(offset, item)| {
            done(store(vm, a, index(0.0, a[1] + f64::from(offset))?, item)?)
        })
    }),
    function("array_equals", 2, |vm, a| {
        let (Some(left), Some(right)) = (vm.heap.array(a.value(0)), vm.heap.array(a.value(1)))
        else {
            return give(false);
        };
        let mut pairs = left.rows().flatten().zip(right.rows().flatten());
        give(
            left.rows().map(Vec::len).eq(right.rows().map(Vec::len))
                && pairs.all(|(&a, &b)| vm.equal(a, b)),
        )
    }),
    // Variables by name.
    function("variable_global_exists", 1, |vm, a| {
        give(named(vm, scope::GLOBAL, &vm.text(a, 0)).is_some())
    }),
    function("variable_global_get", 1, |vm, a| {
        give(named(vm, scope::GLOBAL, &vm.text(a, 0)).unwrap_or(Value::UNDEFINED))
    }),
    command("variable_global_set", 2, |vm, a| {
        set_named(vm, scope::GLOBAL, a, 0)
    }),
    function("variable_instance_exists", 2, |vm, a| {
        give(named(vm, a.int(0), &vm.text(a, 1)).is_some())
    }),
    function("variable_instance_get", 2, |vm, a| {
        give(named(vm, a.int(0), &vm.text(a, 1)).unwrap_or(Value::UNDEFINED))
    }),
    command("variable_instance_set", 3, |vm, a| {
        set_named(vm, a.int(0), a, 1)
    }),
    function("variable_instance_get_names", 1, |vm, a| {
        let fields = vm
            .instance(a.int(0))
            .into_iter()
            .flat_map(|slot| vm.world.instances[slot].variables.iter());
        let names: Vec<_> = fields
            .map(|(name, _)| vm.names.get(name).to_owned())
            .collect();
        let names = names
            .iter()
            .map(|name| vm.give_text(name))
            .collect::<Result<_>>()?;
        give(vm.heap.new_array(Array::of(names)))
    }),
];

fn index(row: f64, column: f64) -> Result<usize> {
    if let Some(wrong) = [row, column]
        .into_iter()
        .find(|part| !(0.0..ROW_STRIDE as f64).contains(part))
    {
        fail!(
            "the array index {wrong} is not between 0 and {}",
            ROW_STRIDE - 1
        );
    }
    Ok(row as usize * ROW_STRIDE + column as usize)
}

fn array(vm: &Runner, value: Value) -> Result<&Array> {
    let Some(array) = vm.heap.array(value) else {
        fail!("an array is needed, but this is {}", value.described())
    };
    Ok(array)
}

fn element(vm: &Runner, a: &Args, index: usize) -> Result<Value> {
    let Some(value) = array(vm, a.value(0))?.get(index) else {
        fail!("the index {index} is out of range")
    };
    Ok(value)
}

fn store(vm: &mut Runner, a: &Args, index: usize, value: Value) -> Result<Value> {
    array(vm, a.value(0))?;
    vm.heap.store(a.value(0), index, value);
    Ok(value)
}

fn exchange(vm: &mut Runner, a: &Args, index: usize, value: Value) -> Result<Value> {
    let old = element(vm, a, index)?;
    store(vm, a, index, value).map(|_| old)
}

/// The name is the argument at `first`, and the value follows it.
fn set_named(vm: &mut Runner, target: i32, a: &Args, first: usize) -> Result<()> {
    let name = vm.text(a, first);
    by_name::set(vm, target, &name, a.value(first + 1))
}
