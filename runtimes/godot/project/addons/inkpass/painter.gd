@tool
## Turns a frame's jobs into draws. It has a method for each kind of draw in the plan.

const Facts := preload("facts.gd")
const Frame := preload("frame.gd")
const Gpu := preload("gpu.gd")
const Job := preload("schedule.gd").Job
const Inventory := preload("inventory.gd")

const NOTHING := Color(0, 0, 0, 0)

var _frame: Frame
var _gpu: Gpu
var _staging: Dictionary
var _style: Dictionary
var _tables: Facts
var _shapes := {}  # by batch
var _batches: Array[Inventory.Batch]
var _depth: Gpu.Buffer
var _job: Job
var _values: Dictionary  # the job's uniforms


func _init(frame: Frame, gpu: Gpu) -> void:
	_frame = frame
	_gpu = gpu
	_staging = frame.inventory.values.scene
	_style = frame.inventory.values.surface
	_tables = frame.inventory.tables
	var keys := {}
	for batch in frame.inventory.batches:
		_shapes[batch] = _shape_of(batch)
		var depth := (frame.view * batch.transforms[0] * batch.box.get_center()).z
		keys[batch] = [batch.surface.order, depth if batch.surface.blended else -INF, keys.size()]
	_batches = frame.inventory.batches.duplicate()
	_batches.sort_custom(func(a: Inventory.Batch, b: Inventory.Batch) -> bool: return keys[a] < keys[b])


func paint(job: Job) -> void:
	_job = job
	var section: Dictionary = _frame.inventory.values[job.draw.section]
	_values = {iteration = job.iteration, stride = job.stride}
	for sampler: String in job.reads:
		_values[sampler] = _gpu.sampled(job.reads[sampler])
	for name: String in job.draw.get("uniforms", {}):
		var planned: Variant = job.draw.uniforms[name]
		_values[name] = section[planned] if planned is String else planned  # a name stands for that parameter's value
	_values.merge(section.merged(_frame.uniforms))
	if job.draw.kind != "shadows":
		_begin()
	call("_" + job.draw.kind)


## Puts the picture in place of Godot's, and adds to Godot's depth, so that what it blends later can be hidden.
func present(drawn: Gpu.Buffer) -> void:
	var result := _with_atmosphere(drawn)
	var multisampled := _gpu.buffers.get_msaa_3d() != RenderingServer.VIEWPORT_MSAA_DISABLED
	_gpu.begin_list("present", [_gpu.buffers.get_color_layer(0, multisampled)], _gpu.buffers.get_depth_layer(0, multisampled))
	var defines := ["OPAQUE"] if _staging.background == Frame.Background.SKY else []
	_gpu.draw({fragment = "export/mirror.frag", defines = defines}, {}, {source = _gpu.sampled(result)})
	_gpu.draw({fragment = "export/mirror.frag", defines = ["DEPTH"]}, {blend = "keep", depth = "reversed"}, {source = _gpu.sampled(_depth)})


func _with_atmosphere(picture: Gpu.Buffer) -> Gpu.Buffer:
	var atmosphere := _frame.inventory.atmosphere
	if not atmosphere or atmosphere.is_clear():
		return picture
	var glazed := Gpu.Buffer.new("rgba16f", 1, 0)
	glazed.number = -1  # which no buffer of the plan has
	_gpu.begin_list("atmosphere", [_gpu.texture_of(glazed)], RID())
	_gpu.draw({fragment = "export/atmosphere.frag"}, {}, atmosphere.uniforms().merged({
		picture = _gpu.sampled(picture),
		depths = _gpu.sampled(_depth),
		glazeLamps = _gpu.table("glaze lamps", atmosphere.texels(_frame.view), 3),
		fromClip = _frame.uniforms.inkProjection.inverse(),
	}))
	return glazed


func _shape_of(batch: Inventory.Batch) -> Dictionary:
	var instances: PackedVector4Array
	for i in batch.transforms.size():
		instances.append_array(Inventory.rows_of(batch.transforms[i]))
		instances.append(Vector4(batch.numbers[i], float(_is_marked(batch)), 0, 0))
		instances.append(Vector4(batch.colors[i].r, batch.colors[i].g, batch.colors[i].b, batch.colors[i].a))
	return {
		buffers = batch.geometry.uploaded(_gpu.device),
		instances = batch.transforms.size(),
		places = [_gpu.store(instances), _gpu.store(batch.pose)],
		surface = batch.surface.uniforms,
	}


func _is_marked(batch: Inventory.Batch) -> bool:
	return batch.marked or _frame.inventory.all_marked and batch.surface.marked == null


func _begin() -> void:
	var clears := {"depth": true} if _job.depth and _job.draw.depth not in _job.draw.keeps else {}
	for clear: Dictionary in _job.draw.clears:
		var alpha: float = INF if clear.value[3] == null else clear.value[3]
		var own := Color(clear.value[0], clear.value[1], clear.value[2], alpha)
		clears[int(clear.location)] = Color(_backdrop(), maxf(_backdrop().a, alpha)) if clear.to == "backdrop" else own
	var colors := Array(_job.writes).map(func(buffer: Gpu.Buffer) -> RID: return _gpu.texture_of(buffer) if buffer else RID())
	_gpu.begin_list(_job.draw.name, colors, _gpu.texture_of(_job.depth) if _job.depth else RID(), clears)


## [param choose] returns the macros to draw a batch with, or null to leave it out.
func _draw_meshes(recipe: Dictionary, state: Dictionary, uniforms: Dictionary, choose: Callable) -> void:
	var values := uniforms.merged(_values)
	for batch in _batches:
		var chosen: Variant = choose.call(batch)
		if chosen == null:
			continue
		var surface := batch.surface
		var defines: Array = recipe.get("defines", []) + surface.defines + (["SKINNED"] if batch.skinned else [])
		for macro: String in chosen:
			defines.append(macro + " " + surface.coordinates.get(macro, ""))
		var own_state := state.merged({cull = surface.cull, mirrored = batch.mirrored, layer = surface.layer})
		_gpu.draw({defines = defines}.merged(recipe).merged({vertex = "forward/mesh.vert"}), own_state, values, _shapes[batch])


static func _those_in(facts: Array, macros: Array) -> Array:
	return macros.filter(func(macro: String) -> bool: return macro in facts)


## All that is true of a batch in this draw.
func _facts_of(batch: Inventory.Batch) -> Array:
	return _tables.deduce(_frame.given + _job.draw.facts + batch.surface.facts + (["isSky"] if batch.sky else []))


## Those that the draw's facts choose.
func _draw_surfaces() -> void:
	var uniforms := _frame.shadow_uniforms(_style.shadow_gap * _frame.uniforms.inkOcclusionRadius)
	var state := {blend = "over", depth = "test"} if "BLENDED" in _job.draw.facts else {depth = "write"}
	var recipe := {vertex = "forward/surface.vert", fragment = "export/surface.frag"}
	_draw_meshes(recipe, state, uniforms.merged(_frame.uniforms).merged(_style), func(batch: Inventory.Batch) -> Variant:
		var facts := _facts_of(batch)
		return _those_in(facts, _tables.plan.macros) if batch.shown and "isDrawn" in facts else null)


## The colour that stands for what is behind everything.
func _backdrop() -> Color:
	return NOTHING if _staging.background == Frame.Background.TRANSPARENT else _staging.horizon


func _shadows() -> void:
	_gpu.begin_list(_job.draw.name, [], _frame.shadow_map, {depth = true})
	var box := _frame.casters_box
	var uniforms := {
		inkView = Projection(_frame.shadow_view),
		inkProjection = _frame.shadow_projection,
		clipCenter = box.get_center(),
		clipScale = Vector3.ONE * 2 / box.size,
	}
	var recipe := {fragment = "forward/shadow.frag", defines = ["DEPTH_ONLY", "CLIPPED"] if box.has_volume() else ["DEPTH_ONLY"]}
	_draw_meshes(recipe, {depth = "write"}, uniforms, func(batch: Inventory.Batch) -> Variant:
		var facts := _facts_of(batch)
		return _those_in(facts, _tables.plan.alphaMacros) if batch.casts and "hasSolidPart" in facts else null)


func _opaque() -> void:
	_depth = _job.depth
	_take_over()
	_draw_surfaces()


## What Godot has drawn goes under what the look draws.
func _take_over() -> void:
	var buffers := _gpu.buffers
	var uniforms := {
		hostColor = Gpu.Sampled.new(buffers.get_color_layer(0)),
		hostDepth = Gpu.Sampled.new(buffers.get_depth_layer(0), Gpu.Filter.NEAREST),
		clipToView = _frame.uniforms.inkProjection.inverse(),
		marked = _frame.inventory.all_marked,
	}
	if buffers.has_texture("forward_clustered", "normal_roughness"):
		uniforms.hostNormals = Gpu.Sampled.new(buffers.get_texture("forward_clustered", "normal_roughness"))
	var defines := ["HOST_NORMALS"] if uniforms.has("hostNormals") else []
	_gpu.draw({fragment = "export/host.frag", defines = defines}, {depth = "write"}, uniforms.merged(_values))


func _sky() -> void:
	if _staging.background == Frame.Background.SKY:
		_gpu.draw({fragment = "forward/sky.frag"}, {depth = "test"}, _values.merged(_staging))
	elif _staging.background == Frame.Background.ENGINE:
		var recipe := {fragment = "export/mirror.frag", defines = [] if _frame.inventory.transparent_viewport else ["OPAQUE"]}
		_gpu.draw(recipe, {depth = "test"}, {source = Gpu.Sampled.new(_gpu.buffers.get_color_layer(0))})
	_draw_surfaces()


func _ground() -> void:
	var casters := _frame.bounds_of_casters()
	if casters.get_longest_axis_size() <= 0:
		return
	# A shadow is cut off at twenty times its caster's height.
	var height: float = _staging.ground_height
	var sun := _frame.sun_direction
	var reach := sun * maxf(casters.end.y - height, 0) / maxf(-sun.y, 0.05)
	var area := casters.merge(AABB(casters.position + reach, casters.size)).grow(casters.size.length())
	var uniforms := _frame.shadow_uniforms().merged({
		area = [area.position.x, area.position.z, area.end.x, area.end.z],
		height = height,
		backdrop = _backdrop(),
	})
	if _frame.contact_shade:
		uniforms.contact = Gpu.Sampled.of_texture(_frame.contact_shade.texture, false, false, false)
		uniforms.contactPlace = _frame.contact_shade.corner + [1.0 / _frame.contact_shade.side]
	var facts := _tables.deduce(_frame.given.filter(func(fact: String) -> bool: return fact != "hasSun" or sun.y < 0))
	var defines := _those_in(facts, _tables.plan.macros)
	var recipe := {vertex = "forward/ground.vert", fragment = "forward/ground.frag", defines = defines}
	_gpu.draw(recipe, {blend = "over", depth = "test", strip = true}, uniforms.merged(_values), {vertices = 4})


func _translucent() -> void:
	_draw_surfaces()


func _glass() -> void:
	_draw_meshes({fragment = "forward/glass_layer.frag"}, {blend = "max"}, {}, func(batch: Inventory.Batch) -> Variant:
		var facts := batch.surface.facts
		return _those_in(facts, _tables.plan.alphaMacros) if batch.shown and not batch.sky and "isGlass" in facts else null)


func _imprint() -> void:
	if _values.shape:
		_draw_meshes({fragment = "post/imprint_mesh.frag"}, {blend = "max"}, {}, func(batch: Inventory.Batch) -> Variant:
			return _those_in(batch.surface.facts, _tables.plan.alphaMacros) if _is_marked(batch) else null)
		return
	var ground := _frame.view * Plane(Vector3.UP, _staging.ground_height)
	for ball in _frame.inventory.balls:
		var center := _frame.view * Vector3(ball.x, ball.y, ball.z)
		var uniforms := {
			ball = [center.x, center.y, center.z, ball.w * _values.scale],
			groundPlane = [ground.x, ground.y, ground.z, -ground.d] if _staging.ground else [],
		}
		if ball.w > 0:
			_gpu.draw({vertex = "export/ball.vert", fragment = "post/imprint_sphere.frag"}, {blend = "max"}, uniforms.merged(_values))


func _overlay() -> void:
	_gpu.draw({fragment = "post/copy.frag"}, {}, {source = _values.inkColor})
	_draw_surfaces()


func _fullscreen() -> void:
	_gpu.draw({fragment = _job.draw.shader, defines = _job.draw.get("defines", []), constants = _values.constants}, {}, _values)
