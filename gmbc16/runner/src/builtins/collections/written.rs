//! Data structures as strings: JSON, and the hex of `ds_*_write`.

use serde_json::Value as Json;

use super::super::{Args, Builtin, command, done, function, give};
use super::grid::Grid;
use super::map::{Key, Map};
use super::{Item, Mark, grow, id_of};
use crate::error::{Result, fail};
use crate::limits;
use crate::runner::Runner;
use crate::value::{Heap, Value};

/// The word that opens each kind of structure in hex.
const STACK: u32 = 102;
const QUEUE: u32 = 202;
const LIST: u32 = 302;
const MAP: u32 = 402;
const PRIORITY: u32 = 502;
const GRID: u32 = 602;
/// The word before each value.
const REAL: u32 = 0;
const STRING: u32 = 1;
const UNDEFINED: u32 = 5;
/// The native runner tells these from reals, so a string that a game brings with it may have them.
const INT32: u32 = 7;
const INT64: u32 = 10;
const BOOL: u32 = 13;
/// A structure can be marked as belonging to itself, so encoding stops at this depth.
const JSON_DEPTH: usize = 100;

pub(super) static TABLE: &[Builtin] = &[
    function("json_encode", 1, |vm, a| {
        vm.collections.maps.first(a)?;
        let mut text = String::new();
        encode(vm, (a.value(0), Mark::Map), 0, &mut text)?;
        vm.give_text(text)
    }),
    function("json_decode", 1, |vm, a| match parse(&vm.text(a, 0))? {
        Some(object @ Json::Object(_)) => give(decode(vm, &object)?.0),
        Some(other) => give(decode(vm, &serde_json::json!({ "default": other }))?.0),
        None => give(-1),
    }),
    function("ds_list_write", 1, |vm, a| {
        let values: Vec<_> = vm
            .collections
            .lists
            .first(a)?
            .iter()
            .map(|item| item.0)
            .collect();
        write(vm, &[LIST, values.len() as u32], &values)
    }),
    command("ds_list_read", 2, |vm, a| {
        let ([_], values) = read(vm, a, LIST)?;
        done(
            *vm.collections.lists.first(a)? = values
                .into_iter()
                .map(|value| (value, Mark::Plain))
                .collect(),
        )
    }),
    function("ds_map_write", 1, |vm, a| {
        let mut values = Vec::new();
        for (key, item) in vm.collections.maps.first(a)?.iter() {
            values.extend([key.value(&mut vm.heap)?, item.0]);
        }
        write(vm, &[MAP, values.len() as u32 / 2], &values)
    }),
    command("ds_map_read", 2, |vm, a| {
        let ([_], values) = read(vm, a, MAP)?;
        let entries = values
            .as_chunks()
            .0
            .iter()
            .map(|&[key, value]| (Key::new(&vm.heap, key), (value, Mark::Plain)));
        done(*vm.collections.maps.first(a)? = entries.collect())
    }),
    function("ds_stack_write", 1, |vm, a| {
        let values = Vec::from(vm.collections.stacks.first(a)?.clone());
        write(vm, &[STACK, values.len() as u32], &values)
    }),
    command("ds_stack_read", 2, |vm, a| {
        done(*vm.collections.stacks.first(a)? = read::<1>(vm, a, STACK)?.1.into())
    }),
    function("ds_queue_write", 1, |vm, a| {
        let values = Vec::from(vm.collections.queues.first(a)?.clone());
        write(
            vm,
            &[QUEUE, values.len() as u32, 0, values.len() as u32],
            &values,
        )
    }),
    command("ds_queue_read", 2, |vm, a| {
        let ([_, dequeued, _], values) = read(vm, a, QUEUE)?;
        done(*vm.collections.queues.first(a)? = values.into_iter().skip(dequeued).collect())
    }),
    // The priorities come first, and then the values.
    function("ds_priority_write", 1, |vm, a| {
        let (values, priorities): (Vec<_>, Vec<_>) = vm
            .collections
            .priorities
            .first(a)?
            .iter()
            .map(|&[v, p]| (v, p))
            .unzip();
        write(
            vm,
            &[PRIORITY, values.len() as u32],
            &[priorities, values].concat(),
        )
    }),
    command("ds_priority_read", 2, |vm, a| {
        let ([_], all) = read(vm, a, PRIORITY)?;
        let (priorities, values) = all.split_at(all.len() / 2);
        done(
            *vm.collections.priorities.first(a)? = values
                .iter()
                .zip(priorities)
                .map(|(&v, &p)| [v, p])
                .collect(),
        )
    }),
    // Column by column.
    function("ds_grid_write", 1, |vm, a| {
        let Grid {
            width,
            height,
            cells,
        } = vm.collections.grids.first(a)?.clone();
        let columns = (0..width.min(cells.len())).flat_map(|x| cells.iter().skip(x).step_by(width));
        write(
            vm,
            &[GRID, width as u32, height as u32],
            &columns.copied().collect::<Vec<_>>(),
        )
    }),
    command("ds_grid_read", 2, |vm, a| {
        let ([width, height], values) = read(vm, a, GRID)?;
        let mut grid = Grid::new(&mut vm.heap, width, height)?;
        values
            .into_iter()
            .zip(0..width * height)
            .for_each(|(value, n)| grid.cells[n % height * width + n / height] = value);
        done(*vm.collections.grids.first(a)? = grid)
    }),
];

fn parse(text: &str) -> Result<Option<Json>> {
    if text.len() > limits::JSON_BYTES {
        fail!(
            "the text is longer than the limit of {} bytes",
            limits::JSON_BYTES
        );
    }
    Ok(serde_json::from_str(text).ok())
}

fn encode(vm: &mut Runner, (value, mark): Item, depth: usize, out: &mut String) -> Result<()> {
    Heap::check_text_length(out.len())?;
    if depth > JSON_DEPTH {
        fail!("the structures are nested more than {JSON_DEPTH} deep");
    }
    let (all, id) = (&vm.collections, id_of(value).unwrap_or(usize::MAX));
    let (members, brackets): (Vec<_>, _) = match (mark, all.lists.get(id), all.maps.get(id)) {
        (Mark::List, Some(list), _) => {
            (list.iter().map(|&item| (None, item)).collect(), ['[', ']'])
        }
        (Mark::Map, _, Some(map)) => (
            map.iter()
                .map(|(key, &item)| (Some(key.clone()), item))
                .collect(),
            ['{', '}'],
        ),
        _ => {
            return done(
                *out += &vm
                    .heap
                    .real(value)
                    .map_or_else(|| vm.heap.json(value).to_string(), |it| format!("{it:.6}")),
            );
        }
    };
    out.push(brackets[0]);
    for (index, (key, item)) in members.into_iter().enumerate() {
        *out += if index == 0 { " " } else { ", " };
        if let Some(key) = key {
            let key = key.value(&mut vm.heap)?;
            *out += &format!("{}: ", Json::from(&*vm.heap.display(key)));
        }
        encode(vm, item, depth + 1, out)?;
    }
    done(out.extend([' ', brackets[1]]))
}

fn decode(vm: &mut Runner, json: &Json) -> Result<Item> {
    Ok(match json {
        Json::Null => (Value::UNDEFINED, Mark::Plain),
        Json::Bool(truth) => ((*truth).into(), Mark::Plain),
        Json::Number(number) => (number.as_f64().unwrap_or(0.0).into(), Mark::Plain),
        Json::String(text) => (vm.give_text(text)?, Mark::Plain),
        Json::Array(items) => {
            grow(&mut vm.heap, items.len(), items.len())?;
            let list = items
                .iter()
                .map(|item| decode(vm, item))
                .collect::<Result<_>>()?;
            (vm.collections.lists.add(&mut vm.heap, list), Mark::List)
        }
        Json::Object(entries) => {
            let entry =
                |(key, item): (&String, _)| Ok((Key::Text(key.as_str().into()), decode(vm, item)?));
            let map: Map = entries.iter().map(entry).collect::<Result<_>>()?;
            vm.heap.charge(map.keys().map(Key::bytes).sum());
            (vm.collections.maps.add(&mut vm.heap, map), Mark::Map)
        }
    })
}

fn write(vm: &mut Runner, header: &[u32], values: &[Value]) -> Result<Value> {
    let mut bytes: Vec<u8> = header.iter().flat_map(|word| word.to_le_bytes()).collect();
    for &value in values {
        Heap::check_text_length(2 * bytes.len())?;
        match (vm.heap.real(value), vm.heap.text(value)) {
            (Some(number), _) => {
                bytes.extend(REAL.to_le_bytes().into_iter().chain(number.to_le_bytes()))
            }
            (_, Some(text)) => bytes.extend(
                [STRING, text.len() as u32]
                    .into_iter()
                    .flat_map(u32::to_le_bytes)
                    .chain(text.bytes()),
            ),
            _ => bytes.extend(UNDEFINED.to_le_bytes()),
        }
    }
    vm.give_text(vm_core::hex(&bytes, "").to_uppercase())
}

/// The `N` counts after the opening word, and the values. Anything else gives an empty structure.
fn read<const N: usize>(vm: &mut Runner, a: &Args, kind: u32) -> Result<([usize; N], Vec<Value>)> {
    let digits: Vec<_> = vm
        .text(a, 1)
        .chars()
        .map_while(|digit| digit.to_digit(16))
        .map(|digit| digit as u8)
        .collect();
    let bytes: Vec<u8> = digits
        .as_chunks()
        .0
        .iter()
        .map(|[high, low]| high << 4 | low)
        .collect();
    let rest = &mut &bytes[..];
    let word = |rest: &mut &[u8]| Some(u32::from_le_bytes(*rest.split_off(..4)?.first_chunk()?));
    if word(rest).is_none_or(|opening| opening / 100 != kind / 100) {
        return Ok(([0; N], Vec::new()));
    }
    let counts = [(); N].map(|()| word(rest).unwrap_or(0) as usize);
    let mut values = Vec::new();
    while let Some(tag) = word(rest).filter(|_| values.len() < limits::COLLECTION_VALUES) {
        let length = match tag {
            REAL | BOOL | INT64 => 8,
            INT32 => 4,
            STRING => word(rest).unwrap_or(0) as usize,
            _ => 0,
        };
        values.push(match (tag, rest.split_off(..length)) {
            (REAL | BOOL, Some(bytes)) => bytes.try_into().map_or(0.0, f64::from_le_bytes).into(),
            (INT32, Some(bytes)) => bytes.try_into().map_or(0, i32::from_le_bytes).into(),
            (INT64, Some(bytes)) => vm
                .heap
                .new_integer(bytes.try_into().map_or(0, i64::from_le_bytes)),
            (STRING, Some(bytes)) => vm.give_text(String::from_utf8_lossy(bytes))?,
            _ => Value::UNDEFINED,
        });
    }
    grow(&mut vm.heap, 0, values.len())?;
    Ok((counts, values))
}
